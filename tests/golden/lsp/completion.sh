# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
sample_project
begin
open main.asm
for typed in 'ldi' 'LDI' 'tw' 'OSC' 'x: tw' 'call pa' 'call txr_g' 'jr .' 'push i' 'ld a,1 ; pa' \
    'db \"pa' "ex af,af' : call pa"; do
    edit main.asm 6 8 99 "$typed"
    ask completion main.asm 6 99
done
converse | awk '/^diagnostics/ { skip = 1 } /^completion/ { skip = 0; next } !skip'
