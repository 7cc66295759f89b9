for slot in 0 '&21' 255 any; do
    xrom new "at$slot" --slot "$slot" >/dev/null
    jq -c .slot "at$slot/xrom.json"
    xrom run "at$slot" --app 1 | head -n 1
done
used() { xrom build "$1" | sed -n 's/.* \([0-9]*\) bytes used.*/\1/p'; }
grep -q "It costs $(($(used atany) - $(used at255))) bytes" "$ROOT/docs/runtime.md"
fails 2 xrom new x --slot 256
fails 2 xrom new x --slot 11
fails 2 xrom new x --slot 5 --template flos
fails 2 xrom new x --template helo
fails 2 xrom new x --template spreadsheet
fails 2 xrom new
[ ! -e x ]
