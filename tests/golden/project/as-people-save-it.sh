echo 'main: ret' | project '"name": "Saved",'
xrom build p -o plain.rom >/dev/null
cp p/xrom.json plain.json
same() {
    xrom build p -o again.rom >/dev/null
    cmp plain.rom again.rom
}
{ printf '\357\273\277' && sed 's/$/\r/' plain.json; } >p/xrom.json
same
iconv -f utf-8 -t utf-16 plain.json >p/xrom.json
same
{ tr '\n' '\r' <plain.json && printf '\032junk'; } >p/xrom.json
same
mkdir p/Src
mv p/main.asm p/Src/Größe.asm
sed 's|main.asm|src\\\\Größe.ASM|' plain.json | iconv -f utf-8 -t latin1 >p/xrom.json
same
mv p/Src/Größe.asm p/main.asm
sed 's/"name": "Saved",/& "format": "1", "slot": 9.0, "version": ["\&01", 0e0],/' plain.json >p/xrom.json
same
