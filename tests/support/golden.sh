# What every golden script can use, besides $ROOT, $BUILD and $HERE, its own folder.

# fails STATUS COMMAND...: the command must end with that status.
fails() {
    fails_wanted=$1
    fails_got=0
    shift
    "$@" || fails_got=$?
    [ "$fails_got" = "$fails_wanted" ] && return
    echo "status $fails_got, not $fails_wanted: $*" >&2
    exit 1
}

# skip REASON
skip() {
    echo "$1" >&2
    exit 77
}

# The test needs the user's FutureOS ROMs, and finds them in $REAL_OS.
need_real_os() {
    [ -n "$REAL_OS" ] || skip "FUTUREOS_ROMS is not set"
}

# hex FILE [OFFSET COUNT]: prints bytes, 16 to a line.
hex() {
    od -An -v -tx1 -j "$((${2:-0}))" ${3:+-N "$(($3))"} "$1" | sed 's/^ //'
}

# poke FILE OFFSET BYTE...: changes bytes, given as hexadecimal pairs.
poke() {
    poke_file=$1
    poke_offset=$(($2))
    shift 2
    for poke_byte; do
        printf '%b' "\\0$(printf %o "0x$poke_byte")"
    done | dd of="$poke_file" bs=1 seek="$poke_offset" conv=notrunc 2>/dev/null
}

# project [KEYS [APP_KEYS]] <SOURCE: makes the project p, whose one app starts at `main`. The keys
# are JSON members that each end with a comma.
project() {
    mkdir -p p
    cat >p/main.asm
    printf '{%s "sources": ["main.asm"],\n "apps": [{%s "name": "Main", "entry": "main"}]}\n' \
        "${1:-}" "${2:-}" >p/xrom.json
}
