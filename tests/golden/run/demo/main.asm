        ORG &C800                       ; so that addresses do not depend on the SDK's own code

clear:  ld hl,.text
        jp TXR_2
.text:  db 3,11,12,0

styles: call clear
        ld hl,.text
        jp TXR_2
.text:  db .end-.text-1,"plain ",17,"inverse",16," ",18,"italic",16," ",19,"under",16," ",20,"struck",0
.end:

echo:   call clear
.next:  OSCALL OS_KEY_RELEASE
.poll:  OSCALL OS_KEY_HELD
        cp &FF
        jr z,.poll
        cp &0E
        ret z
        ld hl,key
        ld (hl),2
        ld (key+1),a
        xor a
        ld (key+2),a
        call TXR_2
        jr .next

sums:   ld hl,1
        ld b,3
.again: call double
        djnz .again
        ret

double: add hl,hl
        ret

start:  push iy
        call clear
        pop bc
        ld hl,.menu
        ld a,b
        cp &99
        jr nz,.show
        ld hl,.auto
.show:  jp TXR_2
.menu:  db 5,"menu",0
.auto:  db 5,"auto",0

spin:   call clear
.self:  jr .self

count:  call clear
.more:  ld b,&F5
        in a,(c)
        jr .more

lost:   call clear
        ld hl,&7000
        push hl
        ret

picture:
        call clear
        ld hl,&C000
.fill:  ld (hl),l
        inc hl
        ld a,h
        cp &C4
        jr nz,.fill
        ret

key     VAR 3, AT &8000

        SECTION in_ram
in_ram: ld a,7
.inside:
        ret
