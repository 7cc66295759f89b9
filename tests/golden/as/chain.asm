; An error names the macros, repeats and includes that led to it.
store   macro address,value
        ld a,value
        ld (address),a
        endm

        include "lib/uses-store.inc"

deep    macro n
        if n
        deep n-1
        else
        error "at the bottom"
        endif
        endm
        deep 11
