data='"data": [{"label": "one", "ram": "&5000", "compress": true},
 {"label": "two", "ram": "&5000", "compress": true}],'

# Each label in "data" starts a block, so none of these 20,000 bytes lies plain in the ROM.
project "$data" <<'END'
main:   call clear_screen
        ld hl,title
        call TXR_2
        call load_one
        ld a,(&5000+9999)
        call print_char
        call load_two
        ld a,(&5000)
        call print_char
        jp print_hex16
title:  OSTEXT "Blocks "
one:    ds 10000,"1"
two:    ds 10000,"2"
END
xrom run p --app 1

# Where that cannot be, there is a warning.
project "$data" <<'END'
main:   ld a,(after)
        call load_one
        jp load_two
one:    db 1,1,1
one_end:
two:    db 2,2,2
after:  db 3
END
xrom build p >/dev/null
