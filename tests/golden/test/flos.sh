mkdir tool
echo '{"format": 1, "target": "flos", "sources": ["main.asm"]}' >tool/xrom.json
cat >tool/main.asm <<'END'
main:   ld a,(hl)
        or a
        jr z,.none
        push hl
        ld a,&17
        call kjt_set_pen
        pop hl
        call kjt_print_string
        call kjt_wait_key_press
        ld a,b
        ld (key),a
        xor a
        ret
.none:  ld a,&1F
        or a
        ret

key:    db 0

        MODULE maths
twice:  add a,a
        ret

TEST "a name in its module"
        SET a = 4
        CALL twice
        EXPECT a = 8
ENDTEST
        ENDMODULE

TEST "arguments and keys"
        START WITH "one two"
        EXPECT SCREEN "ONE TWO" PEN &17, WAITING
        PRESS "K"
        EXPECT ENDED, (key) = 'K', z
ENDTEST

TEST "an error that is foreseen"
        START
        EXPECT FAILED, a = &1F
ENDTEST

TEST "one that is not"
        START
        EXPECT a = &1F
ENDTEST
END
fails 1 xrom test tool
xrom run tool --keys k --break maths.twice --trace calls -- one 2>log
cut -c 12- log | grep kjt_
xrom run tool --keys k --profile -- one 2>log >/dev/null
awk '$5 == "main" || $5 == "kjt_set_pen" { print $4, $5 }' log | sort
