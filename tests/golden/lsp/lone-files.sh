# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
echo 'columns are UTF-16 units, in a file with CRLF and a name that needs escapes'
printf ' charmap "\360\237\230\200",1 : db "\302\243" : jp nowhere\r\nhere: nop\r\n' >'a b#.asm'
begin
open 'a b#.asm' a%20b%23.asm
edit a%20b%23.asm 0 30 37 here
ask definition a%20b%23.asm 0 31
converse

echo 'an 8-bit file is not taken for Unicode, though the editor sends it so'
rm messages
printf ' db "\344"\n' >latin.asm
printf ' db "\303\244"\n' >as-shown
begin
open as-shown latin.asm
ask hover latin.asm 0 1
converse | tail -n 2

echo 'an include file is part of the open file that includes it'
rm messages
printf ' jp outer\n' >inner.inc
printf 'outer: include "inner.inc"\n' >outer.asm
begin
open inner.inc
open outer.asm
ask definition inner.inc 0 5
converse
