# Outside tools read back what `xrom build -o` writes, and so do our own commands.
xrom new demo >/dev/null
for form in rom dsk amsdos hex cpr; do
    xrom build demo -o "my demo.$form" >/dev/null
    xrom inspect "my demo.$form" --json | jq -c '[.name, .size, .amsdos_header]'
    xrom check "my demo.$form" --no-run
    xrom run "my demo.$form" --app 1 | grep -c Hello
done

objcopy -I ihex -O binary "my demo.hex" hex.rom
cmp "my demo.rom" hex.rom

cpmcp -f cpcdata -T edsk "my demo.dsk" 0:my-demo.rom disc.rom
cmp "my demo.amsdos" disc.rom
hex disc.rom 0 32
tail -c +129 disc.rom | cmp "my demo.rom" -

hex "my demo.cpr" 0 20
tail -c +21 "my demo.cpr" | cmp "my demo.rom" -
