# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

object one <<'END'
        SECTION rows, KEEP
rows:   DB   1
        SECTION code
start:  ld   b,rows_end-rows
        ret
END
object two <<'END'
        SECTION code
unused: ret
        SECTION Rows, KEEP
        DB   2, 2, 2
END
object three <<'END'
        SECTION rows, KEEP
        DB   3
rows_end:
        SECTION wall, AT 4
        DB   &EE
END
xrom ld one.o two.o three.o -o out.bin --entry start --fill-gaps
hex out.bin
