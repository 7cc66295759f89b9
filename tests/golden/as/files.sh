# Included files, binary files, and the files that are written.
mkdir src lib out
printf ' include "Parts\\Two.inc"\n incbin data.bin,1,2\n incbin "data.bin",3\n' >src/main.asm
printf ' read "OLD     .MAX"\n db 1+2*3\n' >>src/main.asm
mkdir lib/parts
echo ' db 2 : include "beside.inc"' >lib/parts/two.inc
echo ' db 3' >src/beside.inc
echo ' db 1+2*3:stop:db 4' >src/old.max
printf ABCD >src/data.bin
xrom as src/main.asm -I lib -M main.d -Wno-looks-like-maxam
hex main.bin
cat main.d

echo "-- a .MAX file is MAXAM unless told otherwise"
# shellcheck disable=SC2016 # the dollar signs are MAXAM's
printf ' dw 1+2*3:print "size &size, or $size. 5$ &c"\r\nsize equ 26\r\n\032junk' >old.MAX
xrom as old.MAX
hex old.bin
echo ' db 1+2*3' >new.max
xrom as new.max --dialect native
hex new.bin

echo "-- WRITE"
echo ' write "A:ONE   .BIN":db 1:write "two.bin":db 2' >write.max
xrom as write.max
hex ONE.BIN
xrom as write.max -o out/first
ls out
for name in ../up /root 'a\b' ..; do
    printf ' write "%s":nop\n' "$name" >escape.max
    fails 1 xrom as escape.max 2>&1 | sed -n 1p
done
echo ' write "self.max":nop' >self.max
fails 1 xrom as self.max
ln -s ../elsewhere out/two.bin.link
mv out/two.bin.link out/two.bin
fails 1 xrom as write.max -o out/first

echo "-- missing files"
printf ' include "besdie.inc"\n call from_it\n incbin "data.bin",5\n incbin "data.bin",1,4\n' >src/bad.asm
printf ' incbin "none"\n include\n include "open\n' >>src/bad.asm
echo old >bad.bin
fails 1 xrom as src/bad.asm
cat bad.bin
fails 1 xrom as absent.asm
echo ' include "loop.asm"' >loop.asm
fails 1 xrom as loop.asm 2>&1 | sed -n 1p
