# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

object main <<'END'
        SECTION head, AT &C000
        DW   first, second, third, table, page
        SECTION middle, AT &C080
        DS   64
        SECTION code
first:  DS   69
        ret
unused: DS   9
        ret
second: DS   59
        ret
third:  DS   29
        ret
        SECTION table, ALIGN 256
table:  DB   1, 2, 3
        SECTION page, INPAGE
page:   DS   100
END
link() {
    xrom ld main.o -o out.elf --base 0xC000 --fill-gaps --entry first "$@"
}

echo "With room, a section stays together:"
link
addresses out.elf
echo "Without, it fills the gaps:"
link --size 0x170 --map out.map
cat out.map

fails 1 link --size 0x140
fails 1 link --size 0x160
