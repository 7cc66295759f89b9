# Warnings and errors about a source as a whole.
printf ' nolist\n db 1+2*3\n' >order.asm
xrom as order.asm

printf ' nop\n write "out"\n limit 1\n db 1,2\n org 9\n db 3\n' >GAPS.MAX
xrom as GAPS.MAX
[ "$(od -An -tx1 out)" = " 01 02 03" ]

printf ' org 4\n dw 1\n org 5\n db 2\n' >overlap.asm
fails 1 xrom as overlap.asm

printf ' ds 1-last\nlast:\n' >unsettled.asm
fails 1 xrom as unsettled.asm
