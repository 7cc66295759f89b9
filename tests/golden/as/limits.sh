# Output that no longer fits in memory is refused before the machine suffers.
printf ' rept 1000000\n org 0\n ds 65535\n endr\n' >large.asm
fails 1 xrom as large.asm
