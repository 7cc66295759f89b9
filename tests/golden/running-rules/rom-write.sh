. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a variable in the ROM
app:    ld a,(count)
        inc a
        ld (count),a            ;! warning rom-write
        ret
count:  db 0
== one that is never read
app:    ld hl,1234
        ld (result),hl          ;! warning rom-write
        ret
        align 16
        db 1
result: dw 0
== counting through a pointer
app:    ld hl,count
        inc (hl)                ;! warning rom-write
        ret
count:  db 5
== a buffer
app:    ld hl,UHR_SEK
        ld de,buffer
        ld bc,3
        ldir                    ;! warning rom-write
        ret
        align 16
        db 1
buffer: ds 3,0
== a pointer that is worked out and handed on
app:    ld hl,table
        ld de,2
        add hl,de
        push hl
        pop ix
        call clear
        ret
clear:  ld (ix+1),0             ;! warning rom-write
        ret
        align 16
        db 1
table:  db 1,2,3,4
== a page-aligned table [source]
app:    ld h,high table
        ld l,2
        set 0,(hl)              ;! warning rom-write
        ret
        align 256
table:  db 1,2,3,4
== code that changes itself
app:    ld a,7
        ld (.value+1),a         ;! warning rom-write
        jr .value
        align 16
.value: ld b,0
        ret
== filling the screen byte by byte
app:    ld hl,&C000
.next:  ld (hl),&55
        inc hl
        ld a,h
        or l
        jr nz,.next
        ret
== filling it through SP
saved   VAR 2
app:    ld (saved),sp
        ld sp,0
        ld hl,&AAAA
        ld de,&2000
.next:  push hl
        dec de
        ld a,d
        or e
        jr nz,.next
        ld sp,(saved)
        ret
== a sprite, drawn wherever the ROM's own bytes are
app:    ld b,0
        ld de,&C003
.place: push bc
        push de
        ld hl,sprite
        ld b,8
.line:  ld a,(hl)
        ld (de),a
        inc hl
        ld a,d
        add a,8
        ld d,a
        djnz .line
        pop de
        pop bc
        inc de
        djnz .place
        ret
sprite: db 1,2,4,8,16,32,64,128
== single bytes by number
app:    ld a,&FF
        ld (&C000),a
        ld (&C050),a
        ld (&C0A0),a
        ld (&E123),a
        ld hl,picture
        ld de,&C0F0
        ld bc,300
        ldir
        ret
picture: ds 300,&3C
== variables in RAM, and an app in RAM that changes itself [ram]
count   VAR 1
app:    ld hl,count
        inc (hl)
        ld (.value+1),a
.value: ld b,0
        ret
== long after the address was loaded
app:    ld hl,value
        ld b,0
.wait:  djnz .wait
        ld (hl),b               ;! warning rom-write
        ret
value:  db 3
== an address that was kept in a variable
app:    ld hl,value
        ld (&9000),hl
        ld hl,0
        ld de,(&9000)
        ld (de),a               ;! warning rom-write
        ret
value:  db 3
== addresses from a table [source]
app:    ld hl,(table)
        ld (hl),1               ;! warning rom-write
        ld hl,table
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld (de),a               ;! warning rom-write
        ret
table:  dw value
value:  db 3
== an opcode that is switched
app:    ld a,&C9
        ld (.next),a            ;! warning rom-write
.next:  inc a
        ret
== KBAA [source]
app:    ld (KBAA),a             ;! warning rom-write
        ret
== a table of a sprite and its place on the screen
app:    ld hl,table
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld a,(de)
        ld (hl),a
        ret
table:  dw sprite,&C050
sprite: db 1
== the first byte of the screen, and from the last downwards
app:    ld hl,&C000
        inc (hl)
        ld hl,&FFFF
        ld de,&FFFE
        ld bc,100
        ld (hl),1
        lddr
        ret
EOF
