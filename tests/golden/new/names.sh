# A name is carried over safely or refused.
xrom new "Tom's \"big\" \\ ROM"
xrom build "Tom's \"big\" \\ ROM" -o a.rom >/dev/null
xrom inspect a.rom --json | jq -r .name
fails 1 xrom new "café"
[ ! -e "café" ]
xrom new "café" --name Cafe >/dev/null
xrom build "café" | head -n 1
xrom new deep/er/ >/dev/null
jq -r .name deep/er/xrom.json
mkdir here && cd here && xrom new . >/dev/null
jq -r .name xrom.json
