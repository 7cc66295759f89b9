echo 'main: ret' | project
xrom build p >/dev/null
cp -r p/build before
echo 'main: ld a,300' >p/main.asm
fails 1 xrom build p 2>/dev/null
printf 'main: di\n halt\n' >p/main.asm
fails 1 xrom build p 2>messages
tail -n 1 messages
diff -r before p/build
xrom build p --no-check >/dev/null
fails 1 cmp -s before/p.rom p/build/p.rom
fails 1 xrom build p --no-check -o p/main.asm
fails 1 xrom build p --no-check -o p/xrom.json
fails 1 xrom build p --no-check -o x.map --map
fails 1 xrom build p --no-check -o nowhere/x.rom
cat p/main.asm
