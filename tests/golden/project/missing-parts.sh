fails 1 xrom build nowhere
mkdir empty
fails 1 xrom build empty
echo 'main: ret' >main.asm
fails 1 xrom build main.asm
try() {
    printf '%s\n' "$1" >xrom.json
    fails 1 xrom build
}
try '{}'
try '{"sources": [], "apps": []}'
try '{"sources": ["mian.asm", "src\test.asm"], "apps": [{}]}'
try '{"sources": ["main.asm", "main.asm"], "apps": [{"name": "A", "entry": "main"}]}'
try '{"sources": ["main.asm"], "apps": [{"name": "A", "entry": "mian"}]}'
