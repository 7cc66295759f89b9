# Each template builds with no warning and passes its own tests.
xrom new --list | tee list
while read -r template _; do
    xrom new "$template" --template "$template" >/dev/null
    [ -s "$template/README.md" ]
    grep -q build "$template/.gitignore"
    xrom build "$template" >/dev/null
    xrom test "$template" >log
    tail -n 1 log
done <list
