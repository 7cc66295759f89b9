# A function that a document puts in two ROMs can be called in either.
printf 'Label: CC2ND\nROM-numbers: C, D\nStart addresses: &F000, &FE7F\n' >api.txt
xrom labels --labels api.txt 0xF000 | sed -n '1p;3p'
printf ' OSCALL CC2ND\n OSCALL CC2ND,C\n OSCALL CC2ND,D\n' >calls.asm
xrom as calls.asm --labels api.txt -o calls.bin
hex calls.bin
echo ' OSCALL CC2ND,A' >wrong.asm
fails 1 xrom as wrong.asm --labels api.txt
fails 1 xrom labels '&FG'

# The checker knows each of its ROMs, even where another name has the same address.
printf 'Label: HEX\nROM-numbers: A, D\nStart address: &FE7F\n' >both.txt
printf 'main: ld hl,&3137\n ld ix,HEX\n call ROM_X2D\n ret\n' | project '"labels": ["../both.txt"],'
xrom check p --json | jq -c .findings
