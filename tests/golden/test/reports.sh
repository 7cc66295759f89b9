cp -R "$HERE/sums" .
cat >sums/tests/more.asm <<'END'
TEST "a < b & \"c\""
        START 2 FOR 25
        EXPECT WORD (total) = 0
ENDTEST
END
fails 1 xrom test sums --junit results.xml 2>/dev/null
sed 's/but it is &amp;.... ([0-9]*)/but it is .../' results.xml

fails 1 xrom test sums --filter trebles
fails 1 xrom test sums --filter doubles --junit sums/main.asm
fails 1 xrom test sums --os nowhere
rm -r sums/tests
fails 1 xrom test sums
