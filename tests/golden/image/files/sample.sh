# Gives a test sample.rom, and ways to make variants of it.

# mend_sum FILE
mend_sum() {
    poke "$1" 0x3FFF "$(od -An -v -tu1 -N 16383 "$1" |
        awk '{ for (i = 1; i <= NF; i++) sum += $i } END { printf "%02x", sum % 256 }')"
}

# put ADDRESS BYTE...: changes x.rom, and keeps its checksum right.
put() {
    put_address=$1
    shift
    poke x.rom "$((0x$put_address - 0xC000))" "$@"
    mend_sum x.rom
}

# fill ADDRESS COUNT BYTE
fill() {
    # shellcheck disable=SC2046 # one word for each byte
    put "$1" $(yes "$3" | head -n "$2")
}

# variant TITLE: starts a case, with a fresh x.rom.
variant() {
    echo "== $1"
    cp sample.rom x.rom
}

merged() {
    xrom "$@" 2>&1
}

# shows STATUS ARGUMENT...: runs xrom, with its two streams as one.
shows() {
    shows_status=$1
    shift
    fails "$shows_status" merged "$@"
}

# with_header FILE: prints the image behind an AMSDOS header.
with_header() {
    xrom autostart "$1" --set 1 -o header.amsdos >/dev/null
    head -c 128 header.amsdos
    cat "$1"
}

xrom as "$HERE/files/sample.asm" -o sample.rom
mend_sum sample.rom
