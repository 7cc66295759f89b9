project <<'END'
main:   INCLUDE "my part.inc"
END
echo ' ret' >"p/my part.inc"
mkdir out
xrom build p -o out/x.rom --map --listing --deps --symbols winape --symbols ace >/dev/null
ls out p
cat out/x.d out/x.lst
grep -i '^main ' out/x.winape.sym
xrom build p >/dev/null
cmp out/x.rom p/build/p.rom
nm p/build/p.elf | grep -c ' main$'
xrom build p -o out/x.elf >/dev/null
cmp out/x.elf p/build/p.elf
xrom build p -o out/x.dsk >/dev/null
cpmcp -f cpcdata -T edsk out/x.dsk 0:x.rom back.rom
tail -c +129 back.rom | cmp - out/x.rom
