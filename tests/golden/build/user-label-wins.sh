# Over the OS's labels and the library's, from any file, and without redirecting the runtime.
project <<'END'
main:   call clear_screen
        call PR_2
        call print_char
        ld a,C_POS
        jp print_hex8
END
cat >p/other.asm <<'END'
C_POS   EQU &42
TUR_E:  halt
PR_2:   ld hl,.text
        jp TXR_2
.text:  OSTEXT "my PR_2, "
print_char:
        ld hl,.text
        jp TXR_2
.text:  OSTEXT "my print_char, "
END
sed -i 's/"main.asm"/&, "other.asm"/' p/xrom.json
xrom build p >/dev/null
xrom run p --app 1
