; Unpacks data in the ZX0 format, version 2, which Einar Saukas designed.
;
; The data is a run of blocks. Each gives bytes as they are (literals) or
; copies bytes that are already unpacked, from some distance back. One bit
; behind each block says what comes next. A 1 is a copy from a new distance.
; A 0 is a copy from the last distance if it follows literals, and literals
; if it follows a copy.

; In:       HL = the packed data, DE = where it goes
; Out:      HL and DE = the bytes behind each
; Destroys: AF, BC
unpack:
        push ix
        ld   ix,-1              ; IX = minus the distance
        ld   a,%10000000        ; A = the bits in hand, and a 1 to mark their end

.literals:
        call .length
        ldir
        call .bit
        jr   c,.new_distance
        call .length

.copy:
        push hl
        push ix
        pop  hl
        add  hl,de
        ldir
        pop  hl
        call .bit
        jr   nc,.literals

.new_distance:
        ld   bc,~1              ; this number's bits are stored inverted
        call .number
        inc  c                  ; C = minus the distance in steps of 128
        jr   z,.done            ; 256 steps mark the end
        ld   b,c
        ld   c,(hl)             ; 7 bits to add, and the first bit of the length
        inc  hl
        scf
        rr   b
        rr   c
        push bc
        pop  ix
        ld   bc,1
        call .digits
        inc  bc                 ; such a copy has two bytes or more
        jr   .copy

.done:
        pop  ix
        ret

; BC = the next number. Its top bit is a 1 and is not stored. A 0 stands before
; each further bit, and a 1 behind the last.
.length:
        ld   bc,1
.number:
        add  a,a
        call z,.refill
.digits:
        ret  c
        add  a,a
        call z,.refill
        rl   c
        rl   b
        jr   .number

; Carry = the next bit.
.bit:
        add  a,a
        ret  nz
.refill:                        ; the mark has just moved into the carry
        ld   a,(hl)
        inc  hl
        rla
        ret
