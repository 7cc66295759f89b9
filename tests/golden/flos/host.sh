# The flags that name files on the host.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

# Receives a file, saves it on the volume, and sends it back under another name.
program relay 'ld hl,any' 'ld a,1' 'call kjt_serial_receive_header' 'ret nz' \
    'ld hl,0x8000' 'ld b,0' 'call kjt_serial_receive_file' 'ret nz' \
    'ld e,(ix+16)' 'ld d,(ix+17)' 'push de' 'call place' 'call kjt_save_file' 'pop de' 'ret nz' \
    'call place' 'jp kjt_serial_send_file' \
    'place: ld hl,name' 'ld ix,0x8000' 'ld bc,0' 'ret' 'any: db "*",0' 'name: db "copy.bin",0'
seq 500 >data.txt
mkdir card

# The check leaves everything as it is.
xrom check relay.exe --volume card --serial-in data.txt --serial-out sent --serial-raw-out wire
[ -z "$(ls card)" ] && [ ! -e sent ] && [ ! -e wire ] || exit 1

xrom run relay.exe --volume card --serial-in data.txt --serial-out sent --serial-raw-out wire
cmp data.txt card/COPY.BIN
cmp data.txt sent/copy.bin
wc -c <wire
fails 1 xrom run relay.exe

program wipe 'xor a' 'ld bc,0' 'ld de,1' 'jp kjt_write_sector'
head -c 1024 /dev/zero | tr '\0' x >disc.img
xrom check wipe.exe --disc disc.img
hex disc.img 510 4
xrom run wipe.exe --disc disc.img
hex disc.img 510 4
fails 1 xrom run wipe.exe --volume card

: >empty.bin
cp data.txt a-very-long-name.txt
fails 1 xrom run wipe.exe --volume nowhere
fails 1 xrom run wipe.exe --disc nowhere
fails 1 xrom run wipe.exe --disc card
fails 1 xrom run wipe.exe --disc data.txt
fails 1 xrom run wipe.exe --serial-in empty.bin --serial-in a-very-long-name.txt
