# For the golden tests of FLOS programs.

# program NAME LINE...: assembles the lines at $5000, as NAME.exe.
program() {
    program_name=$1
    shift
    printf ' %s\n' "org \$5000" "$@" >"$program_name.asm"
    xrom as --labels flos "$program_name.asm" -o "$program_name.exe"
}

# flos_project NAME KEYS LINE...: makes a project whose xrom.json has these further keys.
flos_project() {
    mkdir -p "$1"
    project_name=$1
    printf '{"format": 1, "target": "flos", "name": "%s", "sources": ["main.asm"]%s}\n' \
        "$1" "$2" >"$1/xrom.json"
    shift 2
    printf ' %s\n' "$@" >"$project_name/main.asm"
}
