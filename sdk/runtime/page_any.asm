; The page at &FF00 for a ROM that does not know where the OS sits. Only ROM A's number can be
; found in RAM, so each entry selects ROM A and goes on at its own address there.

; An entry of that many bytes.
pass_on MACRO size
        call xrom.same_in_rom_a
        ds size-3,&FF
        ENDM

        SECTION xrom.page, AT ROM_A
    REPT 4
        pass_on 6               ; ROM_A-D
    ENDR
        pass_on 10              ; ROM_A2B

        ASSERT $ == OSRON_A
        push bc
        call xrom.find_rom_a    ; as long as the OS's LD BC, so the switch falls in the same place
        out (c),c
        pop bc
        ret

    REPT 11
        pass_on 10              ; ROM_A2C to ROM_D2C
        pass_on 8               ; their second halves, such as OSRON_B
    ENDR

xrom.jump_ix:
        ASSERT $ == &FFF0
        jp (ix)

        SECTION xrom.page_helpers

; Selects ROM A and returns to the CALL that led here. Keeps every register and flag.
xrom.same_in_rom_a:
        ex (sp),hl
        dec hl
        dec hl
        dec hl
        ex (sp),hl
        jp OSRON_A

xrom.find_rom_a:
        ld bc,(OS_ROM_A_SELECT)
        ret
