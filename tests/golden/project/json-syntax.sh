# What people write that JSON does not allow.
try() {
    printf '%s\n' "$1" >xrom.json
    fails 1 xrom build
}
try '{"name": "a",}'
try '{"name": "a" "slot": 9}'
try '{ // mine
}'
try "{'name': 1}"
try '{“name”: 1}'
try '{"slot": &09}'
try '{"slot": 0x09}'
try '{"sources": ["src\main.asm"]}'
try '{"slot": 1,
 "slot": 2}'
try '{"name": "a"'
try ''
try '[1]'
