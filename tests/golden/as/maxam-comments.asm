        dialect maxam
        ld a,1 ;load:inc a
        ret ;note: this is only prose
        nop ;;this one: is safe
