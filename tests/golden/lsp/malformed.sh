# shellcheck source=tests/golden/lsp/client/talk.sh
. "$HERE/client/talk.sh"
echo ' nop' >a.asm
ask hover a.asm 0 0
begin
begin
send '{"id":1,"method":'
send '[1]'
send '{"id":{},"method":"shutdown"}'
send '{"id":2,"method":"textDocument/rename"}'
send '{"id":3,"method":"textDocument/hover","params":7}'
send '{"id":4,"result":null}'
send '{"method":"textDocument/didOpen","params":{"textDocument":{"uri":5}}}'
send '{"method":"no/such"}'
printf 'noise\r\nContent-Length: many\r\n\r\nContent-Length: 99999999999999999999\r\n\r\n' >>messages
printf 'content-length: 27\nContent-Type: x\n\n{"id":5,"method":"unknown"}' >>messages
ask hover a.asm 0 0 # not open
open a.asm
ask hover a.asm -1 0
ask hover a.asm 999 999
edit a.asm 0 3 1 backwards
notify didChange a.asm '"contentChanges":[{"text":1},7]'
notify didChange a.asm '"contentChanges":[{"text":"a\u0000b"}]'
ask hover a.asm 0 0
send '{"id":"shutdown","method":"shutdown"}'
converse

echo 'leaving without a shutdown is a failure'
printf 'Content-Length: 50\r\n\r\n{' | fails 1 xrom lsp
