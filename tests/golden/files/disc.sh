# A source, its includes and a label file, all read from a disc that cpmtools has filled.
{
    printf 'MV - CPCEMU Disk-File\r\nDisk-Info\r\n%14s\004\001\000\023%204s' '' ''
    for track in 0 1 2 3; do
        printf 'Track-Info\r\n\0\0\0\0%b\0\0\0\002\011\122\345' "\\0$track"
        for id in 301 302 303 304 305 306 307 310 311; do
            printf '%b\0%b\002\0\0\0\0' "\\0$track" "\\0$id"
        done
        head -c $((160 + 9 * 512)) /dev/zero | tr '\0' '\345'
    done
} >work.dsk

printf ' read "LIB     .MAX"\r\n read "beside.max"\r\n incbin "pic.bin"\r\n dw BEEP\r\n\032' >main.max
printf ' db 1\r\n' >lib.max
printf ' db 2\r\n' >BESIDE.MAX
printf '\003\032\004' >pic.bin
printf 'BEEP EQU &C123\r\n' >api.eng
cpmcp -f cpcdata -T dsk work.dsk main.max lib.max pic.bin api.eng 0:
rm main.max lib.max pic.bin api.eng

xrom as work.dsk:MAIN.MAX --labels work.dsk:API.ENG -o colon.bin
xrom as work.dsk/main.max --labels work.dsk/api.eng -o slash.bin
cmp colon.bin slash.bin
hex colon.bin

fails 1 xrom as work.dsk -o x.bin
fails 1 xrom as work.dsk:MAIN.MAC -o x.bin
fails 1 xrom as work.dsk:LIB.MAX -o work.dsk
head -c 3000 work.dsk >torn.dsk
fails 1 xrom as torn.dsk:MAIN.MAX -o x.bin
TMPDIR=absent xrom as work.dsk:LIB.MAX -o elsewhere.bin
[ ! -e x.bin ]
