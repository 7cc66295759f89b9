. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a direct call
app:    ld hl,&3132
        call CC2ND              ;! error wrong-rom
        ret
== a direct call to where the XROM has fill
app:    call S80X25             ;! error wrong-rom
        ret
== a direct call by number
app:    call &D60E              ;! error wrong-rom
        ret
== a direct jump to the desktop
app:    jp TUR_E                ;! error wrong-rom
== the same through HL
app:    ld hl,KLICK
        jp (hl)                 ;! error wrong-rom
== a direct call that lands in the XROM's own code [source]
app:    call OS_KEY_REPEAT      ;! error wrong-rom
        ret
        org OS_KEY_REPEAT
        ret
== a direct call that lands within an instruction
app:    call mine
        call S80X25             ;! error wrong-rom
        ret
        org S80X25-1
mine:   ld hl,0
        ret
== another ROM's trampoline
app:    ld ix,CC2ND
        call ROM_X2A            ;! error wrong-rom
        ret
== the same by a jump, for any slot [any]
app:    ld ix,S80X25
        jp ROM_X2C              ;! error wrong-rom
== the desktop through the wrong page entry
app:    ld hl,TUR_E
        jp ROM_A                ;! error wrong-rom
== an address that two ROMs have a routine at [source]
app:    ld hl,&9000
        ld de,&C000
        ld ix,ICON6ON
        call ROM_X2C            ;! error wrong-rom
        ret
== a page entry that comes back to ROM A
app:    ld ix,CC2ND
        ld hl,&3132
        call ROM_A2D            ;! error wrong-rom
        ret
== a page entry that does not come back at all
app:    ld hl,S80X25
        call ROM_A              ;! error wrong-rom
        ret
== selecting the ROM by hand
app:    ld bc,&DF0A
        out (c),c               ;! error wrong-rom
        call S80X25
        ret
== an XROM's routine through a trampoline
app:    ld hl,text
        ld ix,TXR_2
        call ROM_X2A            ;! error wrong-rom
        ret
text:   db 2,"a",0
== from RAM with the wrong ROM paged in [ram]
app:    ld hl,.paged
        jp ROM_A
.paged: call S80X25
        jp TUR_E                ;! error wrong-rom
== a trampoline while the XROM is paged out [ram]
app:    ld hl,.paged
        jp ROM_A
.paged: OSCALL S80X25           ;! error wrong-rom
        ret
== calls that do not run [source]
app:    xor a
        ret z
        call S80X25             ;! error wrong-rom
        ld ix,CC2ND
        call ROM_X2B            ;! error wrong-rom
        ld hl,TUR_E
        jp ROM_C                ;! error wrong-rom
== a condition that does not hold [source]
app:    xor a
        call nz,S80X25          ;! error wrong-rom
        ret
== the right ways
app:    OSCALL S80X25
        ld hl,&3132
        ld ix,CC2ND
        call ROM_X2D
        ld ix,OS_CLEAR_SCREEN
        call ROM_X2C
        OSJUMP TUR_E
== the right ways, for any slot [any autostart]
app:    OSCALL S80X25
        ld hl,&3132
        ld ix,CC2ND
        jp ROM_X2D
== from RAM with the right ROM paged in [ram]
app:    ld hl,.paged
        jp ROM_A
.paged: call S80X25
        ld hl,&3132
        ld ix,CC2ND
        call ROM_A2D
        xor a
        call nz,S64X32
        ld hl,TUR_E
        jp ROM_D
== a routine of the XROM's own at an OS routine's address
app:    call mine
        ret
        org &D60E
mine:   ld a,1
        ret
== code that is copied to RAM before it calls the OS directly
app:    ld hl,part
        ld de,&9000
        ld bc,part_end-part
        ldir
        ld hl,&9000
        jp ROM_A
part:   call S80X25
        ld hl,TUR_E
        jp ROM_D
part_end:
== a direct call that lands within an instruction which has not run
app:    call S80X25             ;! error wrong-rom
        call mine
        ret
        org S80X25-1
mine:   ld hl,0
        ret
== a direct call that lands in a table
app:    call S80X25             ;! error wrong-rom
        ret
        org S80X25-8
        ds 16,&55
== a direct call that lands in the middle of a routine, and is lost
app:    call S80X25             ;! error wrong-rom
        ret
        org S80X25-1
        push hl
        pop hl
        inc h
        ld l,0
        ld h,&50
        jp (hl)
== a number that the XROM has a routine at [source]
app:    call &D60E              ;! error wrong-rom
        ret
        org &D60E
        ret
== OSRON_A
app:    call OSRON_A            ;! error wrong-rom
        ret
== numbers, and jumps, on the way to calls that do not run [source]
MODE    EQU &D60E
app:    ld b,&DF
        xor a
        ret z
        call MODE               ;! error wrong-rom
        ld ix,CC2ND
        jr .call
.call:  jp ROM_X2A              ;! error wrong-rom
== two paths that share code, and do not run
app:    xor a
        ret z
        ld ix,S80X25
        jr c,.both
        ld ix,CC2ND
.both:  jr nc,.in_d
        jp ROM_X2A
.in_d:  jp ROM_X2D
== code for RAM that pages the OS in, and does not run
app:    xor a
        ret z
        ld bc,(OS_ROM_A_SELECT)
        out (c),c
        jp S80X25
EOF
