# Where a project's bytes go, and the layouts that FLOS could not load.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

built() {
    xrom build "$1"
    hex "$1/build/$1.exe"
}

flos_project plain '' 'count: var 2' 'ld (count),hl' 'xor a' 'ret'
built plain
fails 1 xrom build plain -o plain.dsk
flos_project high ', "load_address": "0xF000", "bank": 14' 'start: ld hl,start' 'jp kjt_get_bank'
built high
flos_project banked ', "bank": 2' 'xor a' 'ret'
built banked
flos_project own '' 'kjt_get_bank equ 0x1067' 'org 0x5000' 'jp kjt_get_bank'
built own
flos_project headed '' 'org 0x9000' 'db 0xED,0,0x18,4,0,0x90,3,0' 'jp kjt_get_bank'
built headed

# The first source comes first, however small it is, and may run on into the next.
flos_project two '' 'nop'
printf ' ld hl,$\n xor a\n ret\n' >two/second.asm
sed -i 's/"main.asm"/&, "second.asm"/' two/xrom.json
built two

flos_project low ', "load_address": 16384, "bank": 15' 'ret'
flos_project moved '' 'org 0x8000' 'ret'
flos_project under '' 'org 0x4000' 'ret'
flos_project clash ', "bank": 1' 'org 0x5000' 'ret'
flos_project twice ', "bank": 1' 'db 0xED,0'
flos_project lying '' 'org 0x9000' 'db 0xED,0,0x18,4,0,0xA0,3,0' 'ret'
flos_project spills ', "bank": 1' 'ret' 'ds 0x3000'
flos_project huge '' 'ret' 'ds 0xB000'
flos_project empty '' 'nothing equ 1'
for name in low moved under clash twice lying spills huge empty; do
    fails 1 xrom build $name
    [ ! -e $name/build/$name.exe ]
done
