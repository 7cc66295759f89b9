# Results that cannot be written are a failure, and a command's other outputs stay as they were.
[ -e /dev/full ] || skip "there is no /dev/full"
fails 1 xrom labels >/dev/full

echo 'main: ret' | project
xrom build p -o p.rom >/dev/null
xrom as -c p/main.asm -o main.o
echo old >old.map
ln -s /dev/full old.rom
fails 1 xrom as p/main.asm -o /dev/full
fails 1 xrom ld main.o -o /dev/full --map old.map
fails 1 xrom build p -o old.rom --map
fails 1 xrom renumber p.rom --slot 1 -o /dev/full
fails 1 xrom autostart p.rom --set 1 -o /dev/full
fails 1 xrom run p.rom --app 1 --screenshot /dev/full >/dev/null
[ "$(cat old.map)" = old ]
[ -c /dev/full ]
