sample: OSTEXT "Sample"
raw:    db "Sample!"

mode_1: ld bc,&7F81
        out (c),c
        call clear_screen
        ld hl,SCREEN_START-2
        ld (C_POS),hl
        ret

clear:  jp clear_screen

TEST "TXR_2 draws its style"
        CALL clear
        SET hl = sample
        CALL TXR_2
        EXPECT SCREEN "Sample" AT 0, 0 STYLE normal
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "TXR_2D draws its style"
        CALL clear
        SET hl = sample
        CALL TXR_2D
        EXPECT SCREEN "Sample" AT 0, 0 STYLE struck
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "TXR_2I draws its style"
        CALL clear
        SET hl = sample
        CALL TXR_2I
        EXPECT SCREEN "Sample" AT 0, 0 STYLE inverse
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "TXR_2K draws its style"
        CALL clear
        SET hl = sample
        CALL TXR_2K
        EXPECT SCREEN "Sample" AT 0, 0 STYLE italic
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "TXR_2U draws its style"
        CALL clear
        SET hl = sample
        CALL TXR_2U
        EXPECT SCREEN "Sample" AT 0, 0 STYLE underlined
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "TXR_GB draws its style"
        CALL mode_1
        SET hl = sample
        CALL TXR_GB
        EXPECT SCREEN "Sample" AT 0, 0 STYLE gb
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "TXR_GG draws its style"
        CALL mode_1
        SET hl = sample
        CALL TXR_GG
        EXPECT SCREEN "Sample" AT 0, 0 STYLE gg
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "TXR_BB draws its style"
        CALL mode_1
        SET hl = sample
        CALL TXR_BB
        EXPECT SCREEN "Sample" AT 0, 0 STYLE bb
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "TXR_RR draws its style"
        CALL mode_1
        SET hl = sample
        CALL TXR_RR
        EXPECT SCREEN "Sample" AT 0, 0 STYLE rr
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "SXR_2 draws its style"
        CALL clear
        SET hl = raw, bc = 7
        CALL SXR_2
        EXPECT SCREEN "Sample" AT 0, 0 STYLE normal
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "SXR_2I draws its style"
        CALL clear
        SET hl = raw, bc = 7
        CALL SXR_2I
        EXPECT SCREEN "Sample" AT 0, 0 STYLE inverse
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "SXR_2U draws its style"
        CALL clear
        SET hl = raw, bc = 7
        CALL SXR_2U
        EXPECT SCREEN "Sample" AT 0, 0 STYLE underlined
        EXPECT WORD (C_POS) = &C005
ENDTEST

TEST "SXR_GB draws its style"
        CALL mode_1
        SET hl = raw, bc = 7
        CALL SXR_GB
        EXPECT SCREEN "Sample" AT 0, 0 STYLE gb
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "SXR_GG draws its style"
        CALL mode_1
        SET hl = raw, bc = 7
        CALL SXR_GG
        EXPECT SCREEN "Sample" AT 0, 0 STYLE gg
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "SXR_BB draws its style"
        CALL mode_1
        SET hl = raw, bc = 7
        CALL SXR_BB
        EXPECT SCREEN "Sample" AT 0, 0 STYLE bb
        EXPECT WORD (C_POS) = &C00A
ENDTEST

TEST "SXR_RR draws its style"
        CALL mode_1
        SET hl = raw, bc = 7
        CALL SXR_RR
        EXPECT SCREEN "Sample" AT 0, 0 STYLE rr
        EXPECT WORD (C_POS) = &C00A
ENDTEST
