# apps COUNT AUTOSTART: a project in which app N prints N.
apps() {
    seq "$1" | sed 's/.*/app&: ld hl,&\n call clear_screen\n jp print_decimal/' >main.asm
    jq -n "{name: \"Many\", sources: \"main.asm\", apps: [range(1; $1 + 1) |
        {name: \"App \(.)\", entry: \"app\(.)\", autostart: (. == $2)}]}" >xrom.json
}
apps 83 16
xrom build -o many.rom >/dev/null
hex many.rom 0x3EFC 4
xrom run many.rom --app 83
xrom run many.rom
apps 84 1
fails 1 xrom build
apps 17 17
fails 1 xrom build
