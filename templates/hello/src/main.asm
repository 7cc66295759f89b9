; An app is a subroutine: xrom.json names its label, it starts in mode 2, and it ends with RET.

hello:  call clear_screen       ; from the SDK's library
        ld hl,greeting
        call TXR_2              ; from FutureOS's API
        call wait_key
        ret

; OSTEXT adds the count in front and the 0 behind, as TXR_2 needs them.
greeting:
        OSTEXT "Hello from FutureOS!",TEXT_NEWLINE,TEXT_NEWLINE,"Press any key."

; Tests take no room in the ROM. `xrom test` runs them.

TEST "greets the user and waits"
        START "Hello"
        EXPECT SCREEN "Hello from FutureOS!"
        EXPECT WAITING
ENDTEST

TEST "ends at a key"
        START "Hello"
        PRESS " "
        EXPECT ENDED
ENDTEST
