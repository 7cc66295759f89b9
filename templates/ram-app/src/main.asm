; Prints the primes below 2,000, by the sieve of Eratosthenes.

LIMIT   EQU 2000

primes: call clear_screen
        ld hl,title
        call TXR_2U
        call sift

        ld de,2
.next:  call is_prime
        jr z,.skip
        ld h,d
        ld l,e
        call print_decimal
        ld a," "
        call print_char
.skip:  inc de
        call is_in_range
        jr c,.next
        jp wait_key

; Strikes out the multiples of each prime. Changes AF BC DE HL.
sift:   ld bc,2
.number:
        ld d,b
        ld e,c
        call is_prime
        jr z,.struck
.multiple:
        ex de,hl
        add hl,bc
        ex de,hl
        call is_in_range
        jr nc,.struck
        ld hl,sieve
        add hl,de
        ld (hl),0
        jr .multiple
.struck:
        inc c
        ld a,c
        cp 45                   ; its square is past the limit
        jr c,.number
        ret

        ASSERT 45*45 >= LIMIT

; NZ if the number in DE has not been struck out. Changes AF and HL.
is_prime:
        ld hl,sieve
        add hl,de
        ld a,(hl)
        or a
        ret

; Carry if DE is below the limit. Changes AF.
is_in_range:
        ld a,e
        sub LOW LIMIT
        ld a,d
        sbc a,HIGH LIMIT
        ret

title:  OSTEXT "The primes below 2000",TEXT_NEWLINE,TEXT_NEWLINE

; Written to by sift, which only an app in RAM can do. Packed, it takes a few bytes.
sieve:  db 0,0
        ds LIMIT-2,1

TEST "the sieve keeps primes and strikes out their squares"
        CALL sift
        EXPECT (sieve+2) = 1, 1, 0, 1, 0, 1, 0, 0, 0, 1
        EXPECT (sieve+43*43) = 0
ENDTEST

TEST "the list runs from the first prime to the last"
        START "Primes"
        EXPECT SCREEN "2 3 5 7 11 13"
        EXPECT SCREEN "1997 1999"
        EXPECT WAITING
ENDTEST
