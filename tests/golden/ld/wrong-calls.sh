fails 2 xrom ld a.o
fails 2 xrom ld a.o -o out --base 0x10000
fails 2 xrom ld a.o -o out --base 0xC000 --size 0x4001
fails 2 xrom ld a.o -o out --variables 0x8000
fails 2 xrom ld a.o -o out --reserve 9-1
fails 2 xrom ld a.o -o out --symbols out.sym
fails 2 xrom ld a.o -o out --symbols vice=out.sym
