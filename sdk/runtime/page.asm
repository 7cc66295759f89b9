; The page at &FF00, which switches between the OS's ROMs. Each of them has the same page, so the
; code runs on wherever an OUT leaves it.

; Selects a ROM and jumps to HL.
jump_to MACRO rom
        ld bc,&DF00+rom
        out (c),c
        jp (hl)
        ENDM

select  MACRO rom
        push bc
        ld bc,&DF00+rom
        out (c),c
        pop bc
        ENDM

; Calls IX in the second ROM and returns with the first one selected.
cross   MACRO first,second
        select second
        call xrom.jump_ix
        select first
        ret
        ENDM

        SECTION xrom.page, AT ROM_A
        jump_to xrom.rom_a
        jump_to xrom.rom_b
        jump_to xrom.rom_c
        jump_to xrom.rom_d

        ASSERT $ == ROM_A2B
        cross xrom.rom_a,xrom.rom_b
        cross xrom.rom_a,xrom.rom_c
        cross xrom.rom_a,xrom.rom_d
        cross xrom.rom_b,xrom.rom_a
        cross xrom.rom_b,xrom.rom_c
        cross xrom.rom_b,xrom.rom_d
        cross xrom.rom_c,xrom.rom_a
        cross xrom.rom_c,xrom.rom_b
        cross xrom.rom_c,xrom.rom_d
        cross xrom.rom_d,xrom.rom_a
        cross xrom.rom_d,xrom.rom_b
        cross xrom.rom_d,xrom.rom_c

xrom.jump_ix:
        ASSERT $ == &FFF0
        jp (ix)
