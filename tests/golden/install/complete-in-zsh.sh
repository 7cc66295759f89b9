# Presses the Tab key in a real zsh, and prints the line as it then stands.
mkdir functions "my folder"
touch "my file.o"
xrom completion zsh >functions/_xrom

cat >.zshrc <<'END'
fpath=($PWD/functions $fpath)
autoload -U compinit && compinit -u -D
keep() { print -r -- "$BUFFER|" >>lines; BUFFER= }
zle -N keep && bindkey '^G' keep
print ready
END

cat >driver <<'END'
zmodload zsh/zpty
zpty shell ZDOTDIR=$PWD TERM=dumb zsh -d -i
zpty -r shell screen '*ready*'
for line in ren 'ld --vari' 'ld --map my\ fi' 'ld --base my\ fi' 'build my' 'completion z'; do
    zpty -wn shell "xrom $line"$'\t\a'
done
zpty -w shell exit
while zpty -r shell screen; do :; done
END
timeout 60 zsh -f driver
cat lines
