# Each row of the table in FutureOS's API document, worked out by the shell.
for app in $(seq 16); do
    mask=$((1 << (app - 1)))
    bytes=$(printf '%02X %02X %02X %02X' $((~mask & 255)) $((~mask >> 8 & 255)) $((mask & 255)) $((mask >> 8)))
    [ "$(xrom autostart "$app" | head -n 1)" = "$bytes" ]
    [ "$(xrom autostart --decode "$bytes")" = "$bytes: starts app $app" ]
done

xrom autostart 1,3,9-10 | tee list
xrom autostart '&0A' 9, 3-3 '#1' | cmp - list
xrom autostart none

tail -n +2 list >kbaa.asm
for dialect in native maxam pasmo; do
    xrom as kbaa.asm --dialect $dialect -o kbaa.bin
    [ "$(hex kbaa.bin)" = "fa fc 05 03" ]
done

xrom autostart --decode FE FF 01 00
xrom autostart --decode '&ef,&ff,' 0x10 0
xrom autostart --decode FAFC0503
xrom autostart --decode FF FF 00 00
xrom autostart --decode FF FF 01 00

for list in 0 17 3-17 5-2 1,,2 1,x 4294967296 ''; do
    fails 2 xrom autostart "$list"
done
fails 2 xrom autostart --decode FE FF 01
fails 2 xrom autostart --decode FE FF 01 100
fails 2 xrom autostart --decode FE FF 01 0G
fails 2 xrom autostart --decode FE --set 1
fails 2 xrom autostart 1 -o x.rom
fails 1 xrom autostart 1.rom
