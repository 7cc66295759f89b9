        include "shared.inc"
; Waits a moment.
; Keeps every register.
pause:  push af : ld a,low DIGITS
.again: dec a
        jr nz,.again
        pop af
        ret
unused: jp pause
