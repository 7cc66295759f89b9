# How a program starts, and each way in which it can end.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

program echo 'ld a,h' 'ld (0x6000),a' 'call kjt_print_string' 'ld hl,bar' 'jp kjt_print_string' \
    'bar: db "|",11,0'
xrom run echo.exe -- hi there
xrom run echo.exe
xrom run echo.exe -- 123456789012345678901234567890123
fails 1 xrom run echo.exe -- 1234567890123456789012345678901234
fails 1 xrom run echo.exe -- é
fails 1 xrom run echo.exe --app 1
fails 1 xrom run echo.exe --slot 9

for code in 0x02 0x7F 0x81; do
    program fail "ld a,$code" 'or a' 'ret'
    fails 1 xrom run fail.exe
done
program bare 'ret'
fails 1 xrom run bare.exe
program restart 'ld a,flos_exit_restart' 'or a' 'ret'
xrom run restart.exe
program reset 'rst 0'
xrom run reset.exe

chain() {
    program chain 'ld hl,line' 'ld a,flos_exit_run' 'or a' 'ret' "line: db \"$1\",0"
}
mkdir -p card/commands card/sub
cp echo.exe card/commands/say.flx
cp echo.exe card/sub/far.exe
: >card/empty.exe
for line in 'say by name' 'sub/far by path' 'DIR'; do
    chain "$line"
    xrom run chain.exe --volume card
done
for line in 'far' 'empty'; do
    chain "$line"
    fails 1 xrom run chain.exe --volume card
done

program leave 'ld hl,none' 'call kjt_set_commander' 'ld hl,text' 'jp kjt_print_string' \
    'text: db "the commander",11' 'none: db 0'
cp leave.exe card/menu.exe
program boss 'ld hl,line' 'call kjt_set_commander' 'xor a' 'ret' 'line: db "menu",0'
xrom run boss.exe --volume card
xrom run boss.exe

# A file that goes past $FFFF continues in the next bank.
program long 'ld b,1' 'ld hl,0x8000' 'call kjt_read_baddr' 'sub "x"' 'ret'
poke long.exe 0xB000 78
xrom run long.exe

program pens 'ld a,0x38' 'call kjt_set_pen' 'ld hl,text' 'jp kjt_print_string' 'text: db "Red",0'
xrom run pens.exe --screenshot pens.png
hex pens.png 16 8
