# trials: reads small programs from standard input and checks each as a project, and again as a
# bare image. With FUTUREOS_ROMS set it does both under the real OS too.
#
#   == a title [WORD...]        starts a program, whose app is the label `app`
#       call TERM_2 ;! error wrong-rom
#
# The findings must be exactly those marked, at those lines, and their texts are printed.
# The words are:
#   raw, autostart   set those keys of the app
#   ram              the app runs at &4000
#   any              the image is for any slot
#   source           the bare image cannot show the fault, and is left out
#   model            the real OS goes further than the model, and is left out

trial_has() {
    case " $trial_words " in *" $1 "*) return 0 ;; *) return 1 ;; esac
}

trial_write_project() {
    trial_app='"name": "App", "entry": "app"'
    trial_slot=9
    if trial_has raw; then trial_app="$trial_app, \"raw\": true"; fi
    if trial_has autostart; then trial_app="$trial_app, \"autostart\": true"; fi
    if trial_has ram; then trial_app="$trial_app, \"ram\": \"&4000\""; fi
    if trial_has any; then trial_slot='"any"'; fi
    printf '{"format": 1, "name": "Trial", "slot": %s, "sources": ["main.asm"], "apps": [{%s}]}\n' \
        "$trial_slot" "$trial_app" >trial/xrom.json
}

# trial_compare EXPECTED SUBJECT [FLAG...]: EXPECTED has a line "[LINE ]LEVEL RULE" for each finding.
trial_compare() {
    trial_expected=$1
    shift
    trial_status=0
    trial_wanted_status=0
    case $trial_expected in *error*) trial_wanted_status=1 ;; esac
    xrom check "$@" >report 2>&1 || trial_status=$?
    trial_found=$(sed -n -e 's/^[^ ]*main\.asm:\([0-9]*\):[0-9:]* \([a-z]*\): .*\[\([a-z-]*\)\]$/\1 \2 \3/p' \
        -e 's/^[^ ]* \([a-z]*\): .*\[\([a-z-]*\)\]$/\1 \2/p' report | sort -u)
    [ "$trial_found $trial_status" != "$trial_expected $trial_wanted_status" ] || return 0
    printf '%s (check %s): expected "%s", but:\n' "$trial_title" "$*" "$trial_expected" >&2
    cat report >&2
    trial_failures=$((trial_failures + 1))
}

# Addresses in the ROM change with the entry code, and are left out.
trial_show() {
    sed -n -e 's/&[C-F][0-9A-F][0-9A-F][0-9A-F]/\&..../g' -e 's/^[^ ]*:[0-9]*: \(.*\]\)$/\1/p' \
        -e 's/^ *note: \(on a real machine\|to mend it\)/    \1/p' report
}

trial_run() {
    trial_write_project
    trial_by_line=$(awk '/;! / { print NR, $(NF - 1), $NF }' trial/main.asm | sort -u)
    trial_by_rule=$(echo "$trial_by_line" | cut -d ' ' -f 2- | sort -u)
    xrom build trial --no-check -o trial.rom >report 2>&1 || { cat report >&2 && exit 1; }
    for trial_os in "" ${REAL_OS:+"$REAL_OS"}; do
        if [ -n "$trial_os" ] && trial_has model; then break; fi
        trial_compare "$trial_by_line" trial ${trial_os:+--os "$trial_os"}
        [ -n "$trial_os" ] || trial_show
        trial_has source || trial_compare "$trial_by_rule" trial.rom ${trial_os:+--os "$trial_os"}
    done
}

trials() {
    mkdir -p trial
    trial_title=
    trial_failures=0
    while IFS= read -r trial_line; do
        case $trial_line in
        '== '*)
            [ -z "$trial_title" ] || trial_run </dev/null
            trial_title=${trial_line#== }
            trial_words=${trial_line##*[}
            case $trial_line in *']') trial_words=${trial_words%]} ;; *) trial_words= ;; esac
            : >trial/main.asm
            ;;
        *) printf '%s\n' "$trial_line" >>trial/main.asm ;;
        esac
    done
    trial_run </dev/null
    [ "$trial_failures" = 0 ]
}
