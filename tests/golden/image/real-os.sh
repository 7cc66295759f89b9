need_real_os
# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

xrom check sample.rom --os "$REAL_OS" >/dev/null
xrom run sample.rom --os "$REAL_OS" --screenshot before.png | grep -q 'Hello, sample!'

xrom renumber sample.rom --slot 33 --os-slots 1,2,3,4 -o moved.rom >/dev/null
xrom run moved.rom --os "$REAL_OS" --os-slots 1,2,3,4 --screenshot after.png >/dev/null
cmp before.png after.png
xrom run moved.rom --os "$REAL_OS" --os-slots 1,2,3,4 --app 1 | grep -q 'Hello, sample!'
fails 1 merged check moved.rom --os "$REAL_OS" >found
grep -q 'made for an OS at 1,2,3,4, .*slot-mismatch' found

xrom autostart sample.rom --set none >/dev/null
merged run sample.rom --os "$REAL_OS" >screen
fails 1 grep -q Hello screen
