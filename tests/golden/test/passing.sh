cp -R "$HERE/sums" .
xrom build sums --no-check -o before.rom >/dev/null
cat "$HERE/passing.tests" >>sums/main.asm
xrom test sums --coverage

# Tests take no room, and keep nothing in the real build.
xrom build sums --no-check -o after.rom >/dev/null
cmp before.rom after.rom

xrom test sums --filter CLAMP --filter doubles --coverage --lcov lines.info
sed -n -e 1,2p -e '/^DA:3[25],/p' -e '/^L/p' -e '$p' lines.info
