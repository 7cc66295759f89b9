# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

check() {
    check_status=$1
    shift
    shows "$check_status" check x.rom --no-run "$@"
}

variant "api-area: damage"
put FDBD 41
put FF05 C9
check 1

variant "api-area: bytes of a trampoline that never run"
put FD8E 00
check 0
fill FD8C 11 00
check 0

variant "api-area: trampolines that switch one byte late"
sed 's/pad &FD80/pad \&FD81/' "$HERE/files/sample.asm" >late.asm
xrom as late.asm -o x.rom
mend_sum x.rom
check 1 | grep error

variant "api-area: absent and unused, then absent and used"
fill FD99 50 FF
fill FF18 218 00
check 0
fill FDCB 25 FF
check 1

variant "api-area: overwritten"
fill FD99 25 55
check 1

variant "api-area: a text entry that is called"
fill FDE4 17 C9
check 1

variant "api-area: the ROM's own code where the cross calls would be"
fill FF18 218 3C
put FF20 C9
put C00F C3 18 FF
check 0

variant "api-area: trampolines of another design, and one that has lost its start"
for entry in FD80 FD99 FDB2 FDCB; do put $entry C5 18 03 00 00 00 ED 4B 68 B9; done
check 0
fill FD99 10 00
check 1 | sed -n 1p

variant "api-area: numbers that disagree"
put FD82 08
put FFEA 0E
put FFF2 C9 C5 F5 E5 3E 14 F5
check 1

variant "slot-mismatch: the own number"
check 0 --slot 9
check 1 --slot 33
for address in FD82 FD9B FDB4 FDCD; do put $address 0B; done
check 1

variant "slot-mismatch: the OS's numbers"
check 0 --os-slots 10,11,12,13
check 0 --os-slots 10,1,12,13
check 1 --os-slots 10,11,12,4
check 1 --os-slots 9,11,12,13 | grep error

variant "slot-mismatch: two OS ROMs at one number"
fill FF18 218 FF
put FF07 0C
check 1 | grep error
