cp -R "$HERE/demo" .
fails 1 xrom run demo --app Spin
fails 1 xrom run demo --app Lost --screenshot lost.png
[ -s lost.png ]
xrom run demo --app Picture
xrom run demo --app Count 2>log
grep -q 'still running after 20 s; --time sets the limit' log
grep -q 'it has come to &C8.. (count.*)' log
