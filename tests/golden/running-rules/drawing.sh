. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a new line on autostart [raw autostart]
app:    ld hl,text
        call TXR_2              ;! warning no-row-width
        ld a,iyh
        cp &99
        ret z
        OSJUMP TUR_E
text:   db 5,2,"a",14,"b",0
== an icon on autostart [raw autostart]
app:    ld hl,&9000
        ld de,&C000
        OSCALL ICON3ON          ;! warning no-row-width
        ld a,iyh
        cp &99
        ret z
        OSJUMP TUR_E
== the width is set first, or not needed [raw autostart]
app:    ld hl,placed
        call TXR_2
        OSCALL S80X25
        ld hl,text
        call TXR_2
        ld a,iyh
        cp &99
        ret z
        OSJUMP TUR_E
placed: db 6,2,31,10,13,"a",0
text:   db 4,"a",14,"b",0
== a row below the last
app:    ld hl,text
        call TXR_2              ;! warning off-screen
        ret
text:   db 5,30,32,1,"a",0
== an icon at the very end
app:    ld hl,&9000
        ld de,&C7FE
        OSCALL ICON6ON          ;! warning off-screen
        ret
== text that runs round to the top, and data in low RAM
app:    ld (&0100),a
        ld hl,text
        jp TXR_2
text:   db 8,30,31,62,"abcd",0
EOF
