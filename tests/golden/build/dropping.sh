# dropped: builds p, and prints what the map says of the user's files and the app's screen.
dropped() {
    xrom build p >/dev/null
    sed -n '/^Dropped/,/^$/s/^ *\([0-9].*[^ ]\)  *p\/.*/\1/p' p/build/p.map
    xrom run p --app 1 2>/dev/null | tail -n 1 | sed 's/^ *//'
}

echo '== routines with their texts and tables between them'
project <<'END'
main:   ld hl,greeting
        call TXR_2
        ld a,1
        call dispatch
        jp elsewhere
greeting:
        OSTEXT "Hi "
after_a_text:
        ld hl,its_text
        jp TXR_2
its_text:
        OSTEXT "unused"
dispatch:
        add a,a
        ld e,a
        ld d,0
        ld hl,handlers
        add hl,de
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        jp (hl)
handlers:
        dw first,second
first:  ld a,"1"
        jp print_char
between_handlers:
        call first
        jp second
second: ld a,"2"
        call print_char
        ret
short:  OSTEXT "!"
huge:   ld a,1
        ds 20000
        ret
END
cat >p/more.asm <<'END'
only_for_the_unused:
        call after_a_text
        ret
elsewhere:
        ld hl,short
        jp TXR_2
END
sed -i 's/\["main.asm"/&, "more.asm"/' p/xrom.json
dropped

echo '== an undefined name is an error only where it is needed'
project <<'END'
draft:  call prnit_char
        ret
main:   ld a,"x"
        jp print_char
TEST "the second link does not repeat the warning"
        CALL spare
ENDTEST
spare:  xor a
        ret
END
dropped 2>&1
xrom test p 2>&1 | grep -c undefined-unused
printf ' SECTION kept, KEEP\n call prnit_char\n' >>p/main.asm
fails 1 xrom build p 2>&1
printf 'main: ret\ndraft: jp later\n' | project '"warnings": {"undefined-unused": "off"},'
xrom build p >/dev/null
printf 'main: ret\ndraft: jp later\n' | project '"drop_unused": false,'
fails 1 xrom build p 2>&1

echo '== without dropping, a RAM app is still stored only once'
project '"drop_unused": false,' '"ram": "&4000", "compress": true,' <<'END'
spare:  xor a
        ret
main:   ld a,(table+19999)
        jp print_char
table:  ds 20000,"t"
END
dropped
nm p/build/p.elf | grep -c ' spare$'
