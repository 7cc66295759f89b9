; A test can only call what the program names.
library:
        dw wait_key,read_line,clear_screen,set_cursor,screen_address,print_char,print_string
        dw print_hex8,print_hex16,print_decimal,draw_icon6,draw_icon3
words:  db "two words",0
icon:   REPT 132,n
        db n+1
        ENDR

TEST "wait_key waits, and keeps the registers"
        SET (&7000) = LOW library
        PRESS "Q"
        CALL wait_key
        EXPECT a = "Q"
        EXPECT KEPT bc, de, hl, ix, iy
        CALL wait_key
        EXPECT WAITING
        PRESS "{COPY}"
        EXPECT a = KEY_COPY
ENDTEST

TEST "read_line rubs out, stops when full, and passes over other keys"
        CALL clear_screen
        SET hl = line, b = 4, (line+5) = &AA
        PRESS "{DEL}ax{DEL}b{UP}{TAB}cdef{RETURN}"
        CALL read_line
        EXPECT carry = 1, a = 4, (line) = "abcd", 0, &AA
        EXPECT KEPT bc, de, hl, ix, iy
        EXPECT SCREEN "abcd" AT 0, 0
        EXPECT NO SCREEN "_"
ENDTEST

TEST "read_line gives up at ESC"
        SET hl = line, b = 4
        PRESS "a{ESC}"
        CALL read_line
        EXPECT carry = 0, a = 1
ENDTEST

TEST "clear_screen clears all of it"
        SET RAM (&C000) = 1
        SET RAM (&FFFF) = 1
        CALL clear_screen
        EXPECT RAM (&C000) = 0
        EXPECT RAM (&FFFF) = 0
        EXPECT WORD (C_POS) = &BFFF
        EXPECT KEPT bc, de, hl, ix, iy
ENDTEST

TEST "text goes where the cursor is put"
        CALL clear_screen
        SET hl = 31*256+50
        CALL set_cursor
        EXPECT KEPT bc, de, hl, ix, iy
        SET hl = words
        CALL print_string
        EXPECT KEPT bc, de, hl, ix, iy
        EXPECT SCREEN "two words" AT 31, 50
ENDTEST

TEST "screen_address follows the row width"
        SET (OS_ROW_WIDTH) = 80
        SET hl = 24*256+79
        CALL screen_address
        EXPECT hl = &C7CF
ENDTEST

TEST "numbers in hexadecimal"
        CALL clear_screen
        SET hl = &09AF
        CALL print_hex16
        EXPECT KEPT bc, de, hl, ix, iy
        SET a = &F0
        CALL print_hex8
        EXPECT SCREEN "09AFF0" AT 0, 0
ENDTEST

TEST "numbers in decimal"
        CALL clear_screen
        SET hl = 0
        CALL print_decimal
        SET hl = 65535
        CALL print_decimal
        EXPECT KEPT bc, de, hl, ix, iy
        SET hl = 1009
        CALL print_decimal
        EXPECT SCREEN "0655351009" AT 0, 0
ENDTEST

TEST "icons are drawn from the ROM"
        CALL clear_screen
        SET hl = icon, de = &C000
        CALL draw_icon6
        EXPECT RAM (&C800) = 1, 2, 3, 4, 5, 6, 0
        EXPECT RAM (&F080) = 127, 128, 129, 130, 131, 132
        SET hl = icon, de = &C010
        CALL draw_icon3
        EXPECT RAM (&F090) = 64, 65, 66, 0
ENDTEST
