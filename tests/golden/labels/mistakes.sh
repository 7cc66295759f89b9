fails 1 xrom labels CC2N
fails 1 xrom labels printf
fails 1 xrom labels 0xFE80
fails 1 xrom labels 'Q*'
fails 1 xrom labels --labels absent.inc
fails 2 xrom labels TXR_2 TXR_2D
fails 2 xrom labels --export c
fails 2 xrom labels --export equ --json
fails 2 xrom labels --compare
fails 2 xrom labels --compare futureos --export equ
fails 2 xrom labels --compare futureos flos --labels flos
echo 'A EQU 1' >mine.inc
fails 1 xrom labels --labels mine.inc --export equ -o mine.inc
