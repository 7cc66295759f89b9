. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a routine in RAM changes it [ram]
app:    ld ix,routine
        call ROM_X2A
        ret
routine:
        ld a,3
        ld (AKT_ROM),a          ;! error akt-rom
        ret
== a second trampoline within the first [ram]
app:    ld ix,routine
        call ROM_X2A
        ret
routine:
        ld ix,S80X25
        jp ROM_X2A              ;! error akt-rom
== an OS function is told to write there
app:    ld hl,UHR_TAG
        ld de,AKT_ROM-2
        OSCALL Z_D2J            ;! error akt-rom
        ret
== between calls, in an image for any slot [any]
app:    ld hl,&DF03
        ld (AKT_ROM),hl         ;! error akt-rom
        OSCALL S80X25
        ret
== between calls, in an image with a number
app:    ld hl,&DF03
        ld (AKT_ROM),hl
        OSCALL S80X25
        ret
== changed and put back [ram]
app:    ld ix,routine
        call ROM_X2A
        ret
routine:
        ld hl,(AKT_ROM)
        push hl
        ld hl,0
        ld (AKT_ROM),hl
        call S80X25
        pop hl
        ld (AKT_ROM),hl
        ret
EOF
