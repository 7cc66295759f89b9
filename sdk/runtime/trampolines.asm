; ROM_X2A-D: call the routine at IX in one of the OS's ROMs, and come back.
; Every register and flag passes through, both ways.
;
; An OUT to &DFxx changes the ROM under the running code, so the next instruction comes from the
; new ROM. Bytes 0-11 of a trampoline run here, 12-22 in ROM A, and 23-24 here again.

trampoline MACRO address,call_in_rom
        ASSERT $ == address
        push bc
    IF xrom.any_slot
        ld bc,(OS_ROM_A_SELECT) ; the entry code has set AKT_ROM
        ds 5                    ; NOPs, because the switch must come at the same address
    ELSE
        ld bc,&DF00+xrom.slot
        ld (AKT_ROM),bc         ; ROM A comes back to the ROM named here
        ld c,xrom.rom_a
    ENDIF
        out (c),c

        ; What ROM A does meanwhile. It never runs here, but tools know a trampoline by it.
        pop bc
        call call_in_rom
        push bc
        ld bc,(AKT_ROM)
        out (c),c

        pop bc
        ret
        ENDM

        SECTION xrom.trampolines, AT ROM_X2A
        trampoline ROM_X2A,&FFF0 ; JP (IX)
        trampoline ROM_X2B,ROM_A2B
        trampoline ROM_X2C,ROM_A2C
        trampoline ROM_X2D,ROM_A2D
