; @NAME@: prints a text file and counts its lines.
;
; FLOS starts a program at its first byte, with HL at the arguments. The program ends with RET:
; Z for success, or NZ with an error in A. The kernal reports its own errors in the same way, so
; RET NZ passes them on.

NEW_LINE        equ 11
LINE_FEED       equ 10
CHUNK_SIZE      equ 256

chunk           var CHUNK_SIZE+1        ; with room for a 0 behind it
line_count      var 2
digits          var 6

main:   ld a,(hl)
        or a
        jr z,show_usage
        call kjt_open_file              ; the name ends at the first space
        ret nz
        ld hl,0
        ld (line_count),hl
.more:  call read_chunk
        push af
        call print_chunk
        pop af
        jr z,.more
        cp flos_err_past_end            ; the one error that is expected
        ret nz

        ld hl,total_text
        call kjt_print_string
        ld hl,(line_count)
        call to_decimal
        call kjt_print_string
        ld hl,end_text
        call kjt_print_string
        xor a
        ret

show_usage:
        ld hl,usage_text
        call kjt_print_string
        xor a
        ret

; Reads the open file's next bytes into chunk, and ends them with a 0.
; Out: Z if the chunk is full, otherwise NZ and the error in A. Destroys BC DE HL IX IY.
read_chunk:
        ld hl,chunk                     ; the last read stops short, so clear it all first
        ld bc,CHUNK_SIZE+1
        xor a
        call kjt_bchl_memfill
        ld ix,0                         ; every read needs its length
        ld iy,CHUNK_SIZE
        call kjt_set_read_length
        call kjt_get_bank
        ld b,a
        ld hl,chunk
        jp kjt_read_from_file

; Prints chunk, and adds its lines to line_count. Destroys AF DE HL.
print_chunk:
        ld hl,chunk
        ld de,(line_count)
.scan:  ld a,(hl)
        or a
        jr z,.print
        cp LINE_FEED
        jr nz,.next
        ld (hl),NEW_LINE                ; FLOS's line feed would stay in its column
        inc de
.next:  inc hl
        jr .scan
.print: ld (line_count),de
        ld hl,chunk
        jp kjt_print_string

; In: HL = a number. Out: HL = its decimal digits, ended by a 0. Destroys AF B DE.
to_decimal:
        ld de,digits+5
        xor a
        ld (de),a
.digit: xor a                           ; HL = HL / 10, with the remainder in A
        ld b,16
.bit:   add hl,hl
        rla
        cp 10
        jr c,.less
        sub 10
        inc l
.less:  djnz .bit
        add a,'0'
        dec de
        ld (de),a
        ld a,h
        or l
        jr nz,.digit
        ex de,hl
        ret

usage_text:     db "Give the name of a text file.",NEW_LINE,0
total_text:     db NEW_LINE,"Lines: ",0
end_text:       db NEW_LINE,0

        test "without a name it says what it needs"
        start
        expect screen "Give the name"
        expect ended
        endtest

        test "a missing file is an error"
        start with "nothing.txt"
        expect failed
        expect a = flos_err_file_not_found
        endtest

        test "line feeds are counted"
        set word (line_count) = 5
        set (chunk) = "one", 10, "two", 10, 0
        call print_chunk
        expect word (line_count) = 7
        expect screen "two"
        endtest

        test "numbers have no leading zeros"
        set hl = 0
        call to_decimal
        expect (hl) = "0", 0
        set hl = 65535
        call to_decimal
        expect (hl) = "65535", 0
        endtest
