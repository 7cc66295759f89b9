xrom completion bash >script
mkdir "my folder"
touch "my file.o"

offer() {
    printf '%s -> ' "$*"
    # shellcheck disable=SC2016 # bash expands them
    bash -uc '. ./script
        COMP_WORDS=(xrom "$@") COMP_CWORD=$#
        "$(complete -p xrom | cut -d" " -f3)"
        printf "%s\n" "${COMPREPLY[@]}"' bash "$@" | sort | paste -sd,
}

offer ren
offer help comp
offer ld --fi
offer ld my
offer ld --map my
offer ld --map = my
offer ld --base my
offer build my
offer new x --template w
offer build --symbols ''
offer as --dialect ''
offer completion ''
fails 2 xrom completion fish
