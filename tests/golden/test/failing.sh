cp -R "$HERE/sums" .
cp "$HERE/failing.tests" sums/tests/failing.asm
fails 1 xrom test sums --time 0.5 >log 2>&1
# Where the linker puts code is not what this is about.
sed 's/&[C-F][0-9A-F][0-9A-F][0-9A-F]/\&ROM/g' log
