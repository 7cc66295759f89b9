# renumbered FLAG...: the wallpaper, moved to 33 for an OS at 1-4, draws the same screen.
renumbered() {
    xrom new wallpaper --template wallpaper >/dev/null
    xrom build wallpaper -o first.rom >/dev/null
    xrom run first.rom --app 1 --screenshot first.png "$@" >/dev/null
    xrom renumber first.rom --slot 33 --os-slots 1,2,3,4 -o moved.rom >/dev/null
    xrom run moved.rom --app 1 --slot 33 --os-slots 1,2,3,4 --screenshot moved.png "$@" >/dev/null
    cmp first.png moved.png
    # A blank screen packs into far less.
    [ "$(wc -c <moved.png)" -gt 2000 ]
    fails 1 xrom run first.rom --app 1 --slot 33 --os-slots 1,2,3,4 "$@" >/dev/null 2>&1

    jq '.slot = 33 | .os_slots = [1, 2, 3, 4]' wallpaper/xrom.json >wallpaper/moved.json
    xrom build wallpaper/moved.json -o built.rom >/dev/null
    cmp built.rom moved.rom
}
