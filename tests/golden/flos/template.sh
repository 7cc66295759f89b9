# The starter project builds, runs and passes its tests.
xrom new lines --template flos >/dev/null
xrom build lines
xrom test lines
xrom run lines
mkdir card
printf 'one\r\ntwo\r\n' >card/a.txt
xrom run lines/build/lines.exe --volume card -- A.TXT
seq 1000 >card/long.txt
xrom run lines --volume card -- long.txt | tail -n 3
: >card/empty.txt
xrom run lines --volume card -- empty.txt
fails 1 xrom run lines -- a.txt
