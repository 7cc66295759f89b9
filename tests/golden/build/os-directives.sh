cat >good.asm <<'END'
        OSCALL CC2ND
        OSCALL s64x32
        OSCALL HOLE0ID
        OSCALL TXR_2
        OSCALL &C02F,a
        OSJUMP TUR_E
        OSTEXT "a,b",TEXT_NEWLINE
END
xrom as good.asm --labels futureos -o good.bin
hex good.bin
for dialect in maxam pasmo; do
    sed 's/&/#/' good.asm >other.asm
    xrom as other.asm --labels futureos --dialect $dialect -o other.bin
    cmp good.bin other.bin
done

cat >bad.asm <<END
        OSCALL TUR_E
        OSCALL ROM_X2A
        OSCALL ROM_D
        OSCALL C_POS
        OSCALL CC2N
        OSCALL mine
        OSCALL CC2ND,A
        OSCALL TXR_2,A
        OSCALL 1,E
        OSCALL
        OSCALL 1,A,B
        OSJUMP CC2ND
        OSJUMP TXR_2
        OSJUMP KLICK
mine:
KLICK:  OSTEXT
        OSTEXT "$(printf %0100d 0)","$(printf %0155d 0)"
        INCPACKED "empty"
        INCICON6 "empty"
        INCSCREEN "empty",3
        OSCALL nz,CC2ND
END
: >empty
fails 1 xrom as bad.asm --labels futureos -o bad.bin
