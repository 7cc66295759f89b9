# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

check() {
    shows "$1" check x.rom --no-run
}

variant "a right image"
shows 0 check x.rom | sed 's/[0-9]*%/N%/'
with_header sample.rom >x.rom
check 0

variant "size"
echo >>x.rom
check 1
head -c 16383 sample.rom >x.rom
check 0
with_header sample.rom | head -c 16511 >x.rom
check 1
: >x.rom
check 1

variant "signature"
for start in '02 0A' '01 0C' '01 01' '80 01' '50 4B 03 04'; do
    # shellcheck disable=SC2086 # several bytes
    put C000 $start
    check 1 | sed -n 1p
done
head -c 16384 /dev/zero >x.rom
check 1
echo ' org &C000' >x.rom
check 1 | sed -n 1p
{ head -c 128 /dev/zero && cat sample.rom; } >x.rom
check 1 | grep signature

variant "name-table: outside, empty"
put C004 FF BF
check 1
put C004 3C C0
check 1 | sed -n 1p

variant "name-table: no closing 0, no bit 7, past the end"
put C03C FF
check 1
put C03B 67 00
check 1 | sed -n 1p
put C004 FD FF
put FFFD C1 C2
poke x.rom 0x3FFF C3
check 1 | sed -n 1p

variant "name-table: 31 characters fit and 32 do not"
fill C035 31 41
put C053 DA 00
check 0
put C053 41 DA 00
check 0

variant "jump-table: a fourth name, then a JR for it"
put C03C 4D 6F 72 E5 00
check 1
put C012 18 FB
check 0

variant "jump-table: the names stand where the JP would"
put C004 0F C0
put C00F D2 C1 C2 C3 00
check 1 | sed -n 1p

variant "jump-table: entries outside the ROM"
put C007 00 00
put C00D FF BF
check 1

variant "jump-table: 83 apps fit and 84 do not"
put C004 00 C4
put C007 00 C5
put C500 C9
fill C009 249 C3
fill C400 84 C1
put C454 00
check 0 | tail -n 1
put C454 C1 00
check 1 | sed -n 1,3p

variant "kbaa-mismatch"
put FEFC FF FF 01 00
check 0
put C080 C9
check 0
put FEFC FF FF 00 00
check 0

variant "kbaa-missing-app"
put FEFC FB FF 04 00
check 0
put FEFC F3 7F 0C 80
check 1
put C080 C9
check 0

variant "checksum"
poke x.rom 0x3000 00
check 0
