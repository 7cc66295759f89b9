# Other assemblers take the exported files.
xrom labels 'TUR_?' --export equ
xrom labels 'TUR_?' --export maxam | sed -n l
xrom labels 'TUR_?' --export gnu

xrom labels --export equ -o os.inc
printf ' include "os.inc"\n dw CC2ND,C_POS\n' >pasmo.asm
pasmo pasmo.asm pasmo.bin
hex pasmo.bin

xrom labels --export gnu -o os.s
printf ' .include "os.s"\n .word CC2ND,C_POS\n' >gnu.s
z80-unknown-coff-as gnu.s -o gnu.o
z80-unknown-coff-objcopy -O binary gnu.o gnu.bin
hex gnu.bin
