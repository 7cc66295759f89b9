; Work for a Z80: makes random bytes, sorts them, multiplies pairs, copies them and takes their CRC.
; Each round is seeded by the last, so HL at the end depends on every step.

ROUNDS  EQU 400
COUNT   EQU 200
BYTES   EQU &8000
COPY    EQU &8100
SEED    EQU &8200

work:   ld hl,1
        ld (SEED),hl
        ld bc,ROUNDS
.round: push bc
        call fill
        call sort
        call multiply_pairs
        ld hl,BYTES
        ld de,COPY
        ld bc,COUNT
        ldir
        call crc
        ld (SEED),hl
        pop bc
        dec bc
        ld a,b
        or c
        jr nz,.round
        ret

fill:   ld de,BYTES
        ld b,COUNT
.next:  call random
        ld (de),a
        inc de
        djnz .next
        ret

; A = the high byte of SEED = SEED * 5 + 13849.
random: push de
        ld hl,(SEED)
        ld d,h
        ld e,l
        add hl,hl
        add hl,hl
        add hl,de
        ld de,13849
        add hl,de
        ld (SEED),hl
        ld a,h
        pop de
        ret

; By insertion.
sort:   ld c,1
.item:  ld h,HIGH BYTES
        ld l,c
        ld e,(hl)
        ld b,c
.shift: dec hl
        ld a,(hl)
        inc hl
        cp e
        jr c,.place
        ld (hl),a
        dec hl
        djnz .shift
.place: ld (hl),e
        inc c
        ld a,c
        cp COUNT
        jr nz,.item
        ret

multiply_pairs:
        ld ix,BYTES
        ld c,COUNT/2
.pair:  ld h,(ix+0)
        ld e,(ix+1)
        call multiply
        ld (ix+0),l
        ld (ix+1),h
        inc ix
        inc ix
        dec c
        jr nz,.pair
        ret

; HL = H * E.
multiply:
        ld d,0
        ld l,d
        ld b,8
.bit:   add hl,hl
        jr nc,.zero
        add hl,de
.zero:  djnz .bit
        ret

crc:    ld iy,COPY
        ld hl,(SEED)
        ld c,COUNT
.byte:  ld a,h
        xor (iy+0)
        ld h,a
        inc iy
        ld b,8
.bit:   sla l
        rl h
        jr nc,.clear
        ld a,h
        xor &10
        ld h,a
        ld a,l
        xor &21
        ld l,a
.clear: djnz .bit
        dec c
        jr nz,.byte
        ret
