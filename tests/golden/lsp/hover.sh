# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
sample_project
begin
open main.asm
open lib.asm
ask hover main.asm 2 17 # an OS function
ask hover main.asm 2 9  # a directive that makes code
ask hover main.asm 1 16 # a constant
ask hover main.asm 4 14 # a label in another file
ask hover main.asm 4 9  # instructions
ask hover main.asm 5 9
ask hover lib.asm 3 9
ask hover lib.asm 3 19
ask hover main.asm 6 9 # a macro
ask hover lib.asm 8 2  # code that is not linked
ask hover lib.asm 8 9
ask hover lib.asm 1 4 # nothing
edit main.asm 3 8 14 'push a'
ask hover main.asm 3 9 # the forms of a wrong instruction
converse
