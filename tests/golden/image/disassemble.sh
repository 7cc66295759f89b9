# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

round_trip() {
    xrom inspect "$1" --disassemble >back.asm
    xrom as back.asm -o back.rom
    cmp "${2:-$1}" back.rom
}

round_trip sample.rom
sed '/^ROM_X2B:/,/^TXR_2:/d; /^TXR_2D:/,$d' back.asm
sed -n '/^KBAA:/,/^ROM_B:/p' back.asm

with_header sample.rom >headed.rom
round_trip headed.rom sample.rom
for size in 2 5 257 16127; do
    head -c $size sample.rom >short.rom
    round_trip short.rom
done

# Code that jumps into the middle of an instruction, and over the end of memory.
variant overlap >/dev/null
put C100 28 01 3E AF 21 02 C1 DD 00 ED 77 C3 FD FF
put FFFD 18 7F
round_trip x.rom

for slot in 9 any; do
    xrom new "at-$slot" --slot $slot >/dev/null
    xrom build "at-$slot" -o built.rom >/dev/null
    round_trip built.rom
done

# Noise, bare and behind the sample's header, so that some of it is taken for code.
for seed in 1 2 3 4 5 6; do
    awk -v x=$seed 'BEGIN { for (i = 0; i < 16384; i++) {
        x = (x * 16807) % 2147483647; print " db", int(x / 65536) % 256 } }' >noise.asm
    xrom as noise.asm -o noise.rom
    { head -c 128 sample.rom && tail -c +129 noise.rom; } >x.rom
    round_trip x.rom
done
round_trip noise.rom
