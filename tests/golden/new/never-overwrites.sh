mkdir -p demo/src
echo mine >demo/src/main.asm
fails 1 xrom new demo
find demo -type f
cat demo/src/main.asm
touch file
fails 1 xrom new file
