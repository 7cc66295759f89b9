# No command overwrites a file that it has read, under whatever name.
printf 'main: ret\n include "part.asm"\nTEST "t"\n CALL main\nENDTEST\n' | project '"labels": "api.max",'
echo ' incbin "data.bin"' >p/part.asm
echo data >p/data.bin
echo 'MINE EQU 1' >p/api.max
xrom build p -o p/p.rom >/dev/null
xrom build p -o p/p.dsk >/dev/null
xrom as -c p/part.asm -o p/part.o
ar rc p/part.a p/part.o
ln -s p linked-folder
cp -R p before

# refused INPUT ARGUMENT...: the last argument is a flag that takes the output's name.
refused() {
    input=$1
    shift
    ln -s "p/$input" soft
    ln "p/$input" hard
    for name in "p/$input" "$PWD/p/../p/$input" "linked-folder/$input" soft hard; do
        fails 1 xrom "$@" "$name" >/dev/null 2>said
        grep -q "the output '.*' would overwrite the input 'p/$input'" said || echo "$* $name: $(cat said)"
    done
    rm soft hard
    diff -r before p
}

refused part.asm as p/part.asm -o
refused data.bin as p/part.asm -c -o
refused api.max as p/part.asm --labels p/api.max -o
refused part.asm as p/part.asm -o new.bin --listing
refused part.o ld p/part.o -o
refused part.a ld p/part.o p/part.a -o new.bin --map
for input in xrom.json main.asm part.asm data.bin api.max; do
    refused "$input" build p -o
done
refused p.rom renumber p/p.rom --slot 1 -o
refused p.dsk renumber p/p.dsk:P.ROM --slot 1 -o
refused p.rom autostart p/p.rom --set 1 -o
refused p.rom run p/p.rom --screenshot
refused p.rom run p/p.dsk --rom 20=p/p.rom --screenshot
refused main.asm run p --screenshot
refused main.asm test p --junit
refused api.max labels --labels p/api.max --export markdown -o
[ ! -e new.bin ]

# A link to any other file is followed, even if that has yet to be made.
ln -s p/fresh.bin link.bin
xrom as p/part.asm -o link.bin
[ -L link.bin ]
cmp p/fresh.bin p/data.bin
