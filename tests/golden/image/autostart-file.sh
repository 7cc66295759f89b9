# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

variant "show and set"
shows 0 autostart x.rom
shows 0 autostart x.rom --set 2-3
cmp -l sample.rom x.rom || true
shows 0 autostart x.rom --set none
shows 0 autostart x.rom --set 1
cmp sample.rom x.rom

variant "a header and what follows the image stay, and the checksum is mended"
poke x.rom 0x3FFF 00
{ with_header x.rom && echo padding; } >headed.rom
shows 0 autostart headed.rom --set 1
{ with_header sample.rom && echo padding; } | cmp - headed.rom

variant "other forms"
for form in dsk hex cpr; do
    xrom autostart x.rom --set 3 -o x.$form >/dev/null
    shows 0 autostart x.$form --set 2
    xrom autostart x.$form --set 1 -o back.rom >/dev/null
    cmp sample.rom back.rom
done
cmp sample.rom x.rom
echo >>x.hex
shows 1 autostart x.hex --set 1
shows 1 autostart x.dsk:X.ROM --set 1

variant "a short image"
head -c 16128 sample.rom >x.rom
shows 0 autostart x.rom --set 2
wc -c <x.rom

variant "refusals leave the file alone"
shows 1 autostart x.rom --set 1,4,16
shows 2 autostart x.rom --set 17
shows 2 autostart x.rom sample.rom
shows 1 autostart x.rom --set 2 -o x.rom
shows 1 autostart .
cmp sample.rom x.rom

variant "a bit for no app"
put FEFC F6 FF 09 00
shows 1 autostart x.rom

variant "INITXROM is a bare RET"
put C080 C9
cp x.rom before.rom
shows 0 autostart x.rom
shows 1 autostart x.rom --set 2
cmp before.rom x.rom
shows 0 autostart x.rom --set 2 --force
hex x.rom 0x3EFC 4

variant "KBAA is code"
put C00F C3 FC FE
put FEFC 3E 01 AF C9
shows 1 autostart x.rom --set 2

variant "no names, too long, no XROM"
put C004 00 40
shows 1 autostart x.rom --set 1
echo >>x.rom
shows 1 autostart x.rom
echo hello >x.rom
shows 1 autostart x.rom
