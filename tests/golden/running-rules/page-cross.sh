. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== digits that are written
app:    ld hl,UHR_STU
        ld de,&90FB
        OSCALL Z_D2Z            ;! warning page-cross
        ret
== a time that is read downwards
app:    ld hl,&9101
        ld de,&9010
        OSCALL Z_D2Z            ;! warning page-cross
        ret
== a date that is written upwards
app:    ld hl,&91FE
        ld de,&9010
        OSCALL Z_J2D            ;! warning page-cross
        ret
== buffers that just fit
app:    ld hl,&9102
        ld de,&90FA
        OSCALL Z_D2Z
        ld hl,&91FD
        ld de,&90FA
        OSCALL Z_D2J
        ld hl,&91FF
        ld de,&9000
        OSCALL Z_Z2D
        ret
EOF
