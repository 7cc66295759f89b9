cp -R "$HERE/demo" .
xrom run demo --app Picture --screenshot one.png
xrom run demo --app Picture --screenshot two.png
cmp one.png two.png
# The signature, and a width and height of 768 and 544.
hex one.png 0 4
hex one.png 16 8
fails 1 xrom run demo --app Picture --screenshot none/one.png
fails 1 xrom run demo --app Picture --screenshot demo/main.asm
cmp demo/main.asm "$HERE/demo/main.asm"
