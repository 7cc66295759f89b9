echo ' db one,two,three' >values.asm
xrom as values.asm -D one -D two='&20' -Dthree=two+1
hex values.bin
fails 2 xrom as values.asm -D 1st
fails 2 xrom as values.asm -D one=1+
echo 'one equ 1' >again.asm
fails 1 xrom as again.asm -D one

echo "-- warnings"
printf ' nopp\n warning "mind"\n' >warn.asm
xrom as warn.asm -w
xrom as warn.asm -Wno-lone-label
fails 1 xrom as warn.asm -Werror -Wno-error=user
fails 1 xrom as warn.asm -w -Werror=user
fails 2 xrom as warn.asm -Wno-lone-lable
fails 2 xrom as warn.asm -Wall
xrom as --warnings | sed -n 1p
printf ' db 300\n db 301\n db 302\n' >many.asm
fails 1 xrom as many.asm --max-errors 1

echo "-- comments"
echo ' scf ;then:ccf' >comment.max
xrom as comment.max --line-comments
hex comment.bin

echo "-- labels"
echo ' jp tur_e' >exit.asm
fails 1 xrom as exit.asm 2>/dev/null
xrom as exit.asm --labels futureos
hex exit.bin
printf ' read "#EQU-API.ENG"\n jp TUR_E\n' >exit.max
xrom as exit.max
hex exit.bin

echo '.TUR_E EQU &1200+&1A*2 ;the user has a file' >'#EQU-API.ENG'
echo ' include "#equ-api.eng" : jp tur_e' >exit.asm
xrom as exit.asm
hex exit.bin

echo "-- an object"
printf 'go: call far\n jr go\n print far\n' >part.asm
xrom as -c part.asm --listing part.lst
cat part.lst
echo 'far: ret' >far.asm
xrom as -c far.asm
xrom ld part.o far.o -o linked.bin --base 0x100
hex linked.bin

echo "-- wrong calls"
fails 2 xrom as
fails 2 xrom as values.asm --dialect rasm
