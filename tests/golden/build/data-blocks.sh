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

# A RAM app must not load data over itself.
project '"data": [{"label": "level", "ram": "&4010"}],' '"ram": "&4000",' <<'END'
main:   call load_level
        jp print_hex16
level:  db 1,2,3
END
fails 1 xrom build p
sed -i 's/&4010/\&4100/' p/xrom.json
xrom build p >/dev/null
