# Prints a seeded program of about `bytes` bytes with `equates` EQUs, in a syntax that xrom, pasmo
# and GNU as all take. It is safe to run: `main` calls every routine once, and they only touch RAM
# at &8000-&9FFF.

# Park and Miller's generator, since rand() differs from one awk to another.
function random(limit) {
    seed = seed * 16807 % 2147483647
    return int(seed / 7) % limit
}

function pick(words, list) { return list[1 + random(split(words, list, " "))] }
function variable() { return "var_" random(equates) }

function put(size, text) {
    printf "        %s%s\n", text, random(5) ? "" : "  ; " pick("keep save next count") " it"
    size_so_far += size
}

function instruction(kind) {
    kind = random(20)
    if (kind < 4) put(1, "ld " pick("a b c d e") "," pick("a b c d e h l (hl)"))
    else if (kind < 6) put(2, "ld " pick("a b c d e") "," random(256))
    else if (kind < 8) put(1, pick("and or xor cp sub") " " pick("b c d e (hl)"))
    else if (kind < 10) put(2, pick("and or cp") sprintf(" 0%02Xh", random(256)))
    else if (kind < 12) put(3, "ld a,(" variable() ")")
    else if (kind < 14) put(3, "ld (" variable() "+" random(4) "),a")
    else if (kind < 15) put(3, "ld " pick("bc de hl") "," variable())
    else if (kind < 16) put(3, "ld " pick("a b c") ",(ix+" random(100) ")")
    else if (kind < 17) put(2, pick("bit set res") " " random(8) "," pick("a b c d e"))
    else if (kind < 18) put(2, pick("srl rl rr sla") " " pick("a b c d e"))
    else put(1, pick("inc dec") " " pick("a b c de hl"))
}

function routine(n, i) {
    printf "\n; Routine %d.\nroutine_%d:\n", n, n
    put(1, "push bc")
    put(3, "ld hl,table_" n)
    for (i = 3 + random(8); i; i--) instruction()
    put(2, "jr " pick("z nz c nc") ",skip_" n)
    for (i = 2 + random(8); i; i--) instruction()
    printf "skip_%d:\n", n
    for (i = random(6); i; i--) instruction()
    put(1, "pop bc")
    put(1, "ret")
    printf "table_%d:\n", n
    put(4, "db " random(256) "," random(256) "," random(256) "," random(256))
    put(2, "dw routine_" n)
    if (!random(4)) put(10, "db \"Some text\",0")
    size_so_far += 3 # its call
}

BEGIN {
    seed = 20240
    for (i = 0; i < equates; i++) printf "var_%d: equ 0%04Xh\n", i, 32768 + i * 4 % 8188
    while (size_so_far < bytes - 100) routine(routines++ + 0)
    print "\nmain:\n        ld ix,8000h"
    for (i = 0; i < routines; i++) print "        call routine_" i
    print "        ret"
}
