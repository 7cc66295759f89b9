cp -R "$HERE/demo" .
xrom build demo --no-check -o demo.rom >/dev/null
fails 1 xrom run demo --app 10
fails 1 xrom run demo --app S 2>log
head -n 1 log
fails 1 xrom run demo --volume .
fails 1 xrom run demo -- word
fails 1 xrom run demo --rom 9=demo.rom
fails 1 xrom run demo --rom 5=missing.rom
fails 1 xrom run demo/main.asm
fails 2 xrom run demo --keys 'a{RETRUN}'
fails 2 xrom run demo --keys 'a{ALT+F12}'
fails 2 xrom run demo --keys '{CLICK}'
fails 2 xrom run demo --time soon
fails 2 xrom run demo --trace all
fails 2 xrom run demo --hits 2
fails 2 xrom run demo --interactive
fails 2 xrom run demo --os-slots 1,2,3
fails 2 xrom run demo --os-slots 1,2,3,1
fails 2 xrom run demo --rom demo.rom
fails 2 xrom run demo --break dubble
fails 2 xrom run demo --break nothing_like_it
fails 2 xrom run demo --break main.asm:999
fails 2 xrom run demo.rom --app 1 --break double
fails 1 xrom run demo --app 1 --slot 20 --os-slots 1,2,3,4 2>log
head -n 4 log
