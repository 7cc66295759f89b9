cp -R "$HERE/demo" .
# The registers that the program has not set are the OS's, and the addresses on the stack the SDK's.
show() {
    xrom run demo "$@" 2>log >/dev/null
    sed -e "/AF'=/d" -e 's/AF=.* BC=&\(..\).* HL=\(&....\).*/B=\&\1 HL=\2/' -e 's/\(stack: &....\).*/\1/' log
}
show --app Sums --break double --hits 2
for where in sums.again double+1 main.asm:33 0xC871 TERM_2; do
    echo "$where:"
    xrom run demo --app Sums --break "$where" 2>log >/dev/null
    head -n 1 log
done
xrom run demo --app Styles --break TERM_2 2>log >/dev/null
grep -e 'breakpoint at' -e 'called from' log | cut -d : -f 1-4
xrom run demo --app 'In RAM' --break in_ram.inside 2>log >/dev/null
head -n 1 log
