# The user's addresses and ROMs win, and what was observed about registers is kept.
printf 'CC2ND EQU &FE80\r\nTERM_2D EQU &D2F7\r\nBEEP EQU C_POS+2 ;f\201r den Ton\r\n\032junk' \
    >'#EQU-API.DEU'
cat >api.txt <<'END'
Short description: Converts.
Label: CC2ND
ROM-number: C
Start address: &FE80
Manipulated: A and DE
Description: -
END
xrom labels --labels '#EQU-API.DEU' BEEP
xrom labels --labels '#EQU-API.DEU' TERM_2D 2>/dev/null | grep -e = -e '  name'
xrom labels --labels '#EQU-API.DEU' --labels api.txt CC2ND

xrom labels CC2ND --json -o ours.json
xrom labels --compare ours.json api.txt
sed 's/C_POS/\&B848/' '#EQU-API.DEU' >alone.inc
xrom labels --compare ours.json alone.inc
xrom labels --compare ours.json alone.inc --json | jq -c '.differences[]'
xrom labels --json -o all.json
xrom labels --compare all.json
