# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

variant "the result is what assembling for those numbers gives"
shows 0 renumber x.rom --slot 33 --os-slots 1,2,3,4 -o moved.rom
sed -e 's/^own .*/own EQU 33/' -e 's/^first .*/first EQU 1/' "$HERE/files/sample.asm" >moved.asm
xrom as moved.asm -o wanted.rom
mend_sum wanted.rom
cmp wanted.rom moved.rom
xrom run moved.rom --app 1 --slot 33 --os-slots 1,2,3,4 | grep -o 'Hello.*'

variant "numbers can change places, and come back"
xrom renumber x.rom --slot 10 --os-slots 13,12,11,9 -o moved.rom >/dev/null
xrom renumber moved.rom --slot 9 --os-slots 10,11,12,13 -o back.rom >/dev/null
cmp sample.rom back.rom
shows 0 renumber x.rom --slot 9 -o same.rom
cmp sample.rom same.rom

variant "a header stays"
with_header x.rom >headed.rom
xrom renumber headed.rom --slot 255 -o moved.rom >/dev/null
cmp -l headed.rom moved.rom || true

variant "code that selects a ROM changes, and look-alikes do not"
put C00F C3 00 C2
put C200 01 09 DF ED 43 4A B8 06 DF 0E 09 ED 49 01 09 DF 00 01 07 DF ED 49 C9
put C300 01 09 DF ED 49 01 09 DF
put FFF2 C9 C5 F5 E5 3E 09 F5
shows 0 renumber x.rom --slot 20 -o moved.rom
cmp -l x.rom moved.rom | wc -l

variant "bytes that disagree are all set"
put FD9B 21
shows 0 renumber x.rom --slot 9 -o moved.rom
cmp sample.rom moved.rom

variant "no trampolines"
fill FD80 100 FF
shows 0 renumber x.rom --slot 20 -o moved.rom
cmp x.rom moved.rom

variant "damage, and trampolines of another design"
put FF0C 00
for entry in FD80 FD99 FDB2 FDCB; do put $entry C5 CD 00 C2 00 00 00 00 00 00; done
shows 0 renumber x.rom --os-slots 10,11,3,13 -o moved.rom

variant "refusals"
shows 1 renumber x.rom --slot 12 -o new.rom
shows 1 renumber x.rom --os-slots 6,7,8,9 -o new.rom
shows 1 renumber x.rom --slot 1 -o x.rom
shows 2 renumber x.rom -o new.rom
shows 2 renumber x.rom --slot 1
shows 2 renumber x.rom --slot 256 -o new.rom
[ ! -e new.rom ]
cmp sample.rom x.rom

echo "== any slot"
xrom new any --slot any >/dev/null
xrom build any -o any.rom >/dev/null
shows 0 renumber any.rom --slot 5 -o moved.rom
cmp any.rom moved.rom

echo "== from one form to another"
xrom renumber sample.rom --slot 9 -o sample.amsdos >/dev/null
xrom renumber sample.amsdos --slot 9 -o plain.rom >/dev/null
cmp sample.rom plain.rom
shows 1 renumber any --slot 5 -o moved.rom
