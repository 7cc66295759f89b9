xrom new demo
xrom build demo
ls demo/build
xrom check demo/build/demo.rom
xrom run demo --app 1
