# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
sample_project
begin
open main.asm
echo 'from the assembler, the linker, and a macro in a file that is not open'
edit main.asm 3 8 14 'ld b,300'
ask definition main.asm 0 0
edit main.asm 3 8 16 'call puase'
ask definition main.asm 0 0
edit main.asm 3 8 18 'twice lx a'
ask definition main.asm 0 0
edit main.asm 3 8 18 'ld b,a'
ask definition main.asm 0 0
converse

echo 'an unsaved include file counts until it is closed'
rm messages
begin
open shared.inc
edit shared.inc 0 0 6 NUMBER
ask definition shared.inc 9 0
notify didClose shared.inc
converse

echo 'a fault in xrom.json'
rm messages
begin
open xrom.json
edit xrom.json 2 3 7 nmae
converse

echo 'the checker runs when a file is saved'
rm messages
begin
open main.asm
edit main.asm 2 8 20 'call CC2ND'
ask definition main.asm 0 0
notify didSave main.asm
converse
