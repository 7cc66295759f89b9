cp -R "$HERE/demo" .
xrom run demo --app 1
xrom run demo --app styles
(cd demo && xrom run --app 'ECHO' --keys 'Hi {SHIFT+a}{WAIT 50}{x*3}{UP}\nlost')
xrom run demo --app 2 --keys 'waits'
xrom run demo
xrom run demo --app Start
xrom run demo --app Start --autostart
xrom run demo --app 'count for ever' --time 0.25
[ ! -e demo/build ]

xrom build demo --no-check -o demo.rom >/dev/null
xrom run demo.rom --app 2 --keys file
xrom autostart demo.rom --set none >/dev/null
xrom run demo.rom
xrom renumber demo.rom --slot 20 -o other.rom >/dev/null 2>&1
xrom autostart other.rom --set 1 >/dev/null
xrom run demo.rom --rom 20=other.rom
