DIGITS  equ "1" + 256 * "2"
twice   macro operation
        operation
        operation
        endm
