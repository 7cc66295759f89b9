need_real_os
cp -R "$HERE/sums" .
cat "$HERE/passing.tests" >>sums/main.asm
xrom test sums --os "$REAL_OS"
