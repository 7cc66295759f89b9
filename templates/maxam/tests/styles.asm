TEST "each word is drawn in its style"
        START "Text styles"
        EXPECT SCREEN "Normal" STYLE normal
        EXPECT SCREEN "Inverse" STYLE inverse
        EXPECT SCREEN "Italic" STYLE italic
        EXPECT SCREEN "Underlined" STYLE underlined
        EXPECT SCREEN "Struck" STYLE struck
        EXPECT WAITING
ENDTEST
