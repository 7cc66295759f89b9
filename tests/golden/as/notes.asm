; Errors that come with advice, and those for a missing operand.
        ld a,-200
        db "c:\dir"
        if 1
        else
        else
        endif
lx      equ 1
        ld a,lx
        section one,keep
        section one,whole
        section
        phase 0
        org 0
        dephase
size    var 0
        section two,ram
        db 1
        ds $
        macro
        endm
m       macro 1
        endm
none    macro
        endm
        none 1
        rept 1,2
        endr
        rept 1,n,1<<40
        endr
        rept 1,n,0,1<<40
        endr
        module 1
        endmodule
        struct 1
        ends
        struct s
        ends
        struct s 1
        struct s v,0
        nop:error
        rept 1
