project <<'END'
main:   ld hl,big
        ld de,bigger
        ret
        SECTION big
big:    ds 7000,1
        SECTION bigger
bigger: ds 9000,2
END
fails 1 xrom build p
[ ! -e p/build ]
