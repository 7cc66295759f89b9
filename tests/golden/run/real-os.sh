need_real_os
cp -R "$HERE/demo" .
for os in "$REAL_OS" model; do
    xrom run demo --os "$os" --app Styles
    xrom run demo --os "$os" --app Echo --keys 'Real keys\n'
    xrom run demo --os "$os" --app Start --autostart
    xrom run demo --os "$os" --app Sums --profile 2>log >/dev/null
    awk '$5 == "sums" { print $1, $3, $4, $5 }' log
done
FUTUREOS_ROMS=$REAL_OS xrom run demo --keys 'x4{COPY}{DOWN}{COPY}from the desktop'
