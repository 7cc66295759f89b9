LIMIT   EQU 100
total   VAR 2, AT &8000
buffer  VAR 32, AT &8010

greet:  ld hl,hello
        call TXR_2
ask:    OSCALL OS_KEY_RELEASE
.poll:  OSCALL OS_KEY_HELD
        cp &FF
        jr z,.poll
        ld (total),a
        ret

hello:
        db .end-$-1,11,30,1,2,"Hello ",17,"big world",16,30,2,2,"£5",0
.end:

count:  ld hl,(total)
        inc hl
        ld (total),hl
        ld b,&F5
        in a,(c)
        jr count

in_ram: ld hl,21
        call double
        ld (total),hl
        ret

quadruple:
        call double
        jp double

double: add hl,hl
        ret

; Only tests call what follows.
clamp:  cp LIMIT
        ret c
        ld a,LIMIT
        ret

copy:   ld de,buffer
        ld bc,3
        ldir
        ret

abc:    db "abc"
