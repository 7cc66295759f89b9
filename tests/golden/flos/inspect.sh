# What inspect and check say of sound and unsound files.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

program plain 'ld hl,text' 'call say' 'ld (sector_buffer),a' 'jp kjt_clear_screen' \
    'say: jp kjt_print_string' 'text: db "Hello there",11,0'
xrom inspect plain.exe
xrom inspect plain.exe --disassemble | tee again.asm
xrom as again.asm -o again.exe
cmp plain.exe again.exe

# A load length that goes on into the next bank, and bytes behind it that are not loaded.
poke far 0 ED 00 18 07 F0 FF 03 01 20 00 00 AF C9
poke far 63 00
xrom inspect far
xrom inspect far --json
xrom inspect far --disassemble | head -n 1
xrom check far

for change in '4 FF 4F' '6 0F' '6 0E' '8 41' '8 00'; do
    cp far bad.exe
    # shellcheck disable=SC2086
    poke bad.exe $change
    fails 1 xrom check bad.exe --no-run >/dev/null
done
xrom inspect bad.exe
fails 1 xrom run bad.exe
: >empty.exe
fails 1 xrom check empty.exe

poke short.exe 0 ED 00 18 04 00 90 00 00 AF C9
xrom inspect short.exe
xrom check short.exe
