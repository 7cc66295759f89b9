# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

# Another tool may lay the file out anew, add to it or strip what is not needed for a link.
command -v llvm-objcopy >/dev/null || skip "llvm-objcopy is not installed"
object main <<'END'
start:  ld a,(table*3) and 255
.wait:  jr .wait
        SECTION data, INPAGE
table:  dw start
END
xrom ld main.o -o wanted.bin --base 0x1234
llvm-objcopy --add-section .note=main.asm main.o noted.o
llvm-objcopy --strip-debug main.o stripped.o
for changed in noted stripped; do
    xrom ld $changed.o -o out.bin --base 0x1234
    cmp wanted.bin out.bin
done
llvm-objcopy --redefine-sym start=begin main.o renamed.o
fails 1 xrom ld renamed.o -o out.bin
