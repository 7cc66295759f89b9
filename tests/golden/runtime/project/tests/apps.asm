TEST "an app from the menu has the font and the row width, and goes back to the desktop"
        START "State"
        EXPECT ENDED, (width) = 64, (seen_iy+1) >= &C0
        EXPECT SCREEN "S" AT 0, 0
ENDTEST

TEST "on autostart it has the same, and IY marks it"
        START "State" AUTOSTART
        EXPECT ENDED, (width) = 64, WORD (seen_iy) = &9999
        EXPECT SCREEN "S" AT 0, 0
ENDTEST

TEST "an app can end by KLICK"
        START "Klick"
        EXPECT ENDED
ENDTEST

TEST "an app can leave by itself"
        START "Jump"
        EXPECT ENDED
ENDTEST

TEST "a packed app runs"
        START "Packed one"
        EXPECT SCREEN "54000"
ENDTEST

TEST "another runs at the same address"
        START "Packed two" AUTOSTART
        EXPECT SCREEN "36000"
ENDTEST

TEST "an app that is copied runs"
        START "Plain"
        EXPECT SCREEN "B6000 packed packed packed"
ENDTEST

TEST "an app under the lower ROM runs, with a font"
        START "Low"
        EXPECT SCREEN "B0100 packed packed packed"
        EXPECT ENDED, (RAMCHAR) = &82
ENDTEST

TEST "it autostarts too"
        START "Low" AUTOSTART
        EXPECT SCREEN "B0100 packed packed packed"
ENDTEST

TEST "data is put into RAM"
        CALL use_tables
        EXPECT hl = &5000, de = &5100, (&5000) = " packed packed packed", 0
        EXPECT (&5100) = "plain"
ENDTEST

TEST "the interrupt routine is called, and registers are kept"
        START "Interrupts"
        EXPECT (ticks) >= 10, (ticks) <= 11
        EXPECT SCREEN "55"
ENDTEST

TEST "interrupts work on autostart"
        START "Interrupts" AUTOSTART
        EXPECT (ticks) >= 10, (ticks) <= 11
ENDTEST
