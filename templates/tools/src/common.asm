; What both apps use.

; Clears the screen and prints the OSTEXT at HL in inverse.
show_title:
        call clear_screen
        jp TXR_2I

; Ends an app, once the user has read its result.
finish: ld hl,.text
        call TXR_2K
        jp wait_key
.text:  OSTEXT TEXT_AT_64,7,1,"Press any key."
