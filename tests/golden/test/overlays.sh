# Two RAM apps have their own copies of `count`, at different addresses. Nothing calls `spare`.
mkdir p
cat >p/xrom.json <<'END'
{"sources": ["main.asm"],
 "apps": [{"name": "Short", "entry": "short", "ram": "&4000"},
          {"name": "Long", "entry": "long", "ram": "&4000"}]}
END
cat >p/main.asm <<'END'
short:  ld a,1
        ld (count),a
        ret
long:   ld a,1
        inc a
        inc a
        ld (count),a
        ret
spare:  xor a
        ret
        SECTION shared
count:  db 0

TEST "the first app's copy"
        START 1
        EXPECT (count) = 1
ENDTEST
TEST "the second app's copy"
        START "Long" AUTOSTART
        EXPECT (count) = 3
ENDTEST
END
xrom test p --coverage
