# What the tests of xrom ld share.

# object NAME: assembles standard input as NAME.asm, to NAME.o.
object() {
    cat >"$1.asm"
    xrom as -c "$1.asm" -o "$1.o"
}

# unhex FILE: prints the bytes that a file of hexadecimal pairs stands for. # starts a comment.
unhex() {
    printf '%b' "$(grep -v '^#' "$1" | tr -s ' ' '\n' | sed 's/^/0x/' | xargs printf '\\0%o')"
}

# addresses ELF: each global label and variable, by address.
addresses() {
    nm -n "$1" | sed -n 's/^0000\(....\) [TB] /\1 /p' | paste -sd' '
}
