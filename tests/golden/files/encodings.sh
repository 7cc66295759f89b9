# One program, saved in every way, gives the same bytes.
printf ' ld a,"£"\n db "©x" ; für\n' >plain.asm
xrom as plain.asm -o plain.bin
hex plain.bin
same() {
    xrom as saved.asm -o saved.bin
    cmp plain.bin saved.bin
}
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32; do
    iconv -f UTF-8 -t "$encoding" plain.asm >saved.asm && same
done
tr '\n' '\r' <plain.asm >saved.asm && same
printf '\357\273\277\302\240ld\302\240a,"£"\r\n db "©x"\r\n\032\345\345 ret' >saved.asm && same

# In an 8-bit file a no-break space is a blank, but not within a string.
printf '\240ld\377a,"\243"\r\n db "\240\344"\r\n' >latin.asm
xrom as latin.asm -o latin.bin
hex latin.bin

printf ' db "\303\251"\n' >accent.asm
fails 1 xrom as accent.asm -o accent.bin
printf ' nop\n\000\001 nop\n' >binary.asm
fails 1 xrom as binary.asm -o binary.bin
printf ' db "\302\243"\n;\344\n' >mixed.asm
xrom as mixed.asm -o mixed.bin
