# Objects and archives are linked with the sources, and only what is used comes along.
echo 'main: call clear_screen : ld hl,answer : call double : jp print_decimal' | project
echo 'answer EQU 21' >one.asm
printf 'double: add hl,hl\n ret\n' >two.asm
printf 'unused: ds 20000\n' >three.asm
for name in one two three; do xrom as -c $name.asm -o $name.o; done
cp one.o p/
ar rc p/lib.a two.o three.o
sed -i 's/"main.asm"/&, "one.o", "lib.a"/' p/xrom.json
xrom run p --app 1
