. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a text
app:    ld hl,text
        OSCALL TERM_2           ;! error xrom-pointer
        ret
text:   db "Hello",0
== a raw text, by way of a routine
app:    ld de,text
        call print
        ret
print:  ex de,hl
        ld bc,6
        OSCALL STR_2            ;! error xrom-pointer
        ret
text:   db "Hello"
== an icon
app:    ld hl,icon
        ld de,&C000
        OSCALL ICON3ON          ;! error xrom-pointer
        ret
icon:   ds 66,&55
== a buffer to read
app:    ld hl,date
        ld de,&9000
        OSCALL Z_D2J            ;! error xrom-pointer
        ret
date:   db &21,&04,&99
== a buffer to write
app:    ld hl,UHR_TAG
        ld de,digits
        OSCALL Z_D2J            ;! error xrom-pointer
        ret
digits: ds 6,0
== control code 15
app:    ld hl,text
        call TXR_2              ;! error xrom-pointer
        ret
text:   db 5,"a",15
        dw more
        db 0
more:   db "more",0
== a call that does not run [source]
app:    xor a
        ret z
        ld hl,text
        OSCALL TERM_2           ;! error xrom-pointer
        ret
text:   db "Hello",0
== copied to RAM first, and drawn on the screen
app:    ld hl,icon
        ld de,&9000
        ld bc,66
        ldir
        ld hl,&9000
        ld de,&C010
        OSCALL ICON3ON
        ret
icon:   ds 66,&55
== values that only look like pointers
app:    ld hl,&C0C0
        OSCALL CC2ND
        ld hl,&C041
        OSCALL PR_2
        ld hl,&C000
        ld de,&C0C0
        ld bc,&100
        OSCALL OS_FILL
        ret
== the text of an app in RAM [ram]
app:    ld hl,text
        OSCALL TERM_2
        ret
text:   db "Hello",0
== a routine of the XROM's own through a trampoline [source]
app:    ld ix,mine
        jp ROM_X2A              ;! error xrom-pointer
mine:   ret
== the middle of an icon of one colour
app:    ld hl,icon+20
        ld de,&C100
        OSCALL ICON3ON          ;! error xrom-pointer
        ret
icon:   ds 100,&AA
== a pointer that is moved about, and does not run [source]
app:    xor a
        ret z
        ld de,text
        ex de,hl
        push hl
        call app
        pop hl
        OSCALL S80X25
        OSCALL TERM_2           ;! error xrom-pointer
        ld hl,text
        call show
        ret
show:   OSCALL TERM_2I          ;! error xrom-pointer
        ret
text:   db "a",0
== a pointer that is patched before it is used, and does not run [ram]
app:    xor a
        ret z
        ld (.text+1),de
.text:  ld hl,&C000
        OSCALL TERM_2
        ret
EOF
