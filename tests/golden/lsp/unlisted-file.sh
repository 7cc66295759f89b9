# A file that xrom.json does not list has the project's target, labels and defines, and does not
# stand in for the project when that is edited.
# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
echo 'MINE EQU &1234' >mine.eng
echo ' ret' >main.asm
echo '{"target": "flos", "sources": ["main.asm"], "labels": ["mine.eng"], "defines": {"N": 7}}' >xrom.json
printf ' call kjt_print_string\n dw MINE+N\n' >new.asm
begin
open new.asm
open main.asm
ask hover new.asm 0 1
ask hover new.asm 1 1
edit main.asm 0 1 4 'jp nowhere'
converse
