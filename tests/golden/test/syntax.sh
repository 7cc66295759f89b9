cp -R "$HERE/sums" .
cp "$HERE/syntax.tests" sums/tests/syntax.asm
fails 1 xrom test sums
