# until_seen COUNT: waits for that many rounds.
until_seen() {
    for _ in $(seq 600); do
        [ "$(grep -c ^Watching log)" -lt "$1" ] || return 0
        sleep 0.1
    done
    exit 1
}
echo 'main: INCLUDE "part.inc"' | project
: >log
xrom build p --watch -o x.rom >>log 2>&1 &
trap 'kill $!' EXIT
until_seen 1
[ ! -e x.rom ]
echo ' ret' >part && mv part p/part.inc
until_seen 2
cp x.rom first.rom
printf ' nop\n ret\n' >part && mv part p/part.inc
until_seen 3
fails 1 cmp -s first.rom x.rom
xrom build p -o y.rom >/dev/null
cmp x.rom y.rom
