# A picture's warnings reach the user once, though the source takes several passes.
xrom new p --template tools >/dev/null
cp "$HERE/files/open-frame.png" p/art/clock.png
xrom build p >/dev/null
sed -i 's/"format": 1,/& "warnings": {"icon-frame": "error"},/' p/xrom.json
fails 1 xrom build p 2>said
grep -c 'error: .*icon-frame' said
