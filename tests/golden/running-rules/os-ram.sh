. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a variable among the OS's
app:    ld (&BC10),a            ;! warning os-ram
        ret
== a buffer that is too long
app:    ld hl,&4000
        ld de,&B700
        ld bc,&110
        ldir                    ;! warning os-ram
        ret
== the interrupt table
app:    ld hl,&BD80
        ld (hl),0               ;! warning os-ram
        ret
== a variable in the stack
app:    ld (&BFC0),hl           ;! warning os-ram
        ret
== a stack among the tables
saved   VAR 2
app:    ld (saved),sp
        ld sp,&BCF0
        push hl                 ;! warning os-ram
        ld sp,(saved)
        ret
== a stack that grows too far
app:    ld b,0
.down:  push hl                 ;! warning os-ram
        djnz .down
.up:    pop hl
        djnz .up
        ret
== by way of the OS
app:    ld hl,&B7F0
        ld de,0
        ld bc,&20
        OSCALL OS_FILL          ;! warning os-ram
        ret
== named variables, scratch RAM and locals on the stack [autostart]
app:    ld hl,&C04F
        ld (C_POS),hl
        ld hl,REG16_3
        ld (hl),1
        ld hl,&4000
        ld de,&A000
        ld bc,&1800
        ldir
        ld ix,-16
        add ix,sp
        ld sp,ix
        ld (ix+3),7
        ld hl,16
        add hl,sp
        ld sp,hl
        ex (sp),hl
        ex (sp),hl
        ret
== a new stack at the top, from the menu [raw]
app:    ld sp,&C000
        push hl
        OSJUMP TUR_E
EOF
