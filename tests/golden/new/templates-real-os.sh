need_real_os
for template in hello maxam ram-app tools wallpaper; do
    xrom new "$template" --template "$template" >/dev/null
    xrom check "$template" --os "$REAL_OS" >/dev/null
    xrom test "$template" --os "$REAL_OS" >log
    tail -n 1 log
done
