; The inputs that crash the published text entries. The cursor tells how much was printed.

stale:  OSTEXT "left in the buffer"
none:   db 0,"never"
open:   db 2,"abcdef"
cut:    db 2,"a",TEXT_REPEAT
many:   ds 2100,"x"

dirty:  ld hl,stale
        call TXR_2
        jp clear_screen

; The calls are wrong on purpose.
txr:    call TXR_2              ; xrom: ignore text-length, text-unterminated
        ret
sxr:    ld hl,many
        call SXR_2              ; xrom: ignore text-length
        ret

TEST "a count of 0 prints nothing"
        CALL dirty
        SET hl = none
        CALL txr
        EXPECT WORD (C_POS) = &BFFF+0
ENDTEST

TEST "a text without a terminator ends at its count"
        CALL dirty
        SET hl = open
        CALL txr
        EXPECT WORD (C_POS) = &BFFF+2
ENDTEST

TEST "a control code that is cut short does no harm"
        CALL dirty
        SET hl = cut
        CALL txr
        EXPECT NO SCREEN "buffer"
ENDTEST

TEST "SXR_ with BC = 0 prints 0"
        CALL dirty
        SET bc = 0
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+0
ENDTEST

TEST "SXR_ with BC = 1 prints 0"
        CALL dirty
        SET bc = 1
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+0
ENDTEST

TEST "SXR_ with BC = 2 prints 1"
        CALL dirty
        SET bc = 2
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+1
ENDTEST

TEST "SXR_ with BC = 255 prints 254"
        CALL dirty
        SET bc = 255
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+254
ENDTEST

TEST "SXR_ with BC = 256 prints 255"
        CALL dirty
        SET bc = 256
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+255
ENDTEST

TEST "SXR_ with BC = 257 prints 256"
        CALL dirty
        SET bc = 257
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+256
ENDTEST

TEST "SXR_ with BC = 512 prints 511"
        CALL dirty
        SET bc = 512
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+511
ENDTEST

TEST "SXR_ with BC = 2048 prints 2047"
        CALL dirty
        SET bc = 2048
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+2047
ENDTEST

TEST "SXR_ with BC = 2049 prints 2048"
        CALL dirty
        SET bc = 2049
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+2048, (&B800) != "x"
ENDTEST

TEST "SXR_ with BC = 65535 prints 2048"
        CALL dirty
        SET bc = 65535
        CALL sxr
        EXPECT WORD (C_POS) = &BFFF+2048, (&B800) != "x"
ENDTEST
