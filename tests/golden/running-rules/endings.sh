. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== RET from the menu [raw]
app:    ret                     ;! error menu-return
== the same after some work [raw]
app:    call work
        xor a
        ret z                   ;! error menu-return
        OSJUMP TUR_E
work:   ret
== the same by a jump to the OS [raw]
app:    ld hl,text
        jp TXR_2                ;! error menu-return
text:   db 2,"a",0
== TUR_D on autostart [raw autostart]
app:    OSJUMP TUR_D            ;! error autostart-loop
== TUR_D from behind the entry code [autostart]
app:    ld hl,TUR_D
        jp ROM_D                ;! error autostart-loop
== TUR_E on autostart [raw autostart]
app:    OSJUMP TUR_E            ;! warning autostart-no-return
== KLICK, since IY is lost before it is tested [raw autostart]
app:    ld iy,0
        ld a,iyl
        cp &99
        ret z
        OSJUMP KLICK            ;! warning autostart-no-return
== each start ends in its own way [raw autostart]
app:    ld a,iyh
        cp &99
        ret z
        OSJUMP TUR_D
== the entry code sees to it [autostart]
app:    ld iy,0
        ret
== an app for the menu alone [raw]
app:    OSJUMP TUR_D
EOF
