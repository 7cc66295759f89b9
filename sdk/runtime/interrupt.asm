; The OS runs in interrupt mode 2 with every vector pointing at &FCFC, in whichever ROM is
; selected. This is in the image only if the project asks for interrupts.

        SECTION xrom.interrupt_vector, AT &FCFC
    IF xrom.has_interrupt_routine
        jp xrom.interrupt

        SECTION xrom.interrupt
xrom.interrupt:
        push af
        push bc
        push de
        push hl
        push ix
        push iy
        call xrom.interrupt_routine
        pop iy
        pop ix
        pop hl
        pop de
        pop bc
        pop af
    ENDIF
        ei
        ret
