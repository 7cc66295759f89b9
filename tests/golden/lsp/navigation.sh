# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
sample_project
begin
open main.asm
ask definition main.asm 4 14 # in a file that is not open
ask definition main.asm 5 15 # its own .again, not the other file's
ask definition main.asm 1 20 # just behind the name
ask definition main.asm 6 9  # a macro
ask definition main.asm 2 17 # a built-in label has no place
ask references main.asm 1 16
ask references main.asm 4 2
ask references main.asm 4 14
ask references main.asm 2 17
ask documentSymbol main.asm 0 0
open xrom.json
ask definition xrom.json 4 41 # an app's entry
converse
