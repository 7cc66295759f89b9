; Assembly goes on after each error, and they come in the order of the source.
        org &4000
start:  jp strat
        lx a,1
        ld hl,de
        cp (5)
        jr far
        ld a,300
        ds 200
far:    db "open
        rett
start:  nop
