# The whole of a finding, with several apps. Addresses that depend on the entry code are left out.
show() {
    fails "$@" >report 2>&1
    sed 's/&C[0-9A-F][0-9A-F][0-9A-F]/\&C.../g' report
}

mkdir p
cat >p/xrom.json <<'END'
{"format": 1, "name": "Several", "sources": ["main.asm"], "apps": [
  {"name": "Leaves", "entry": "leaves", "autostart": true, "raw": true},
  {"name": "Hidden", "entry": "hidden", "autostart": true},
  {"name": "One", "entry": "one", "ram": "&4000"},
  {"name": "Two", "entry": "two", "ram": "&4000"}]}
END
cat >p/main.asm <<'END'
leaves: OSJUMP TUR_E

hidden: ld a,iyh
        cp &99
        ret nz
        call outer
        ret
outer:  call inner
        ret
inner:  ld hl,text
        call TXR_2
        ret
text:   db 1,"a"

one:    ld (&BC10),a            ; xrom: ignore os-ram
        xor a
        ret z
        ld a,1
        ret

two:    ld hl,&BC20
        ld (hl),a
        ret
END
show 1 xrom check p

echo "-- in another slot than its own"
cat >p/xrom.json <<'END'
{"format": 1, "name": "One", "sources": ["main.asm"], "apps": [{"name": "App", "entry": "app"}]}
END
echo 'app: ret' >p/main.asm
xrom build p -o p.rom >/dev/null
fails 1 xrom check p.rom --slot 5 2>&1 | grep -o '\[.*\]$'

echo "-- the word that an image for any slot finds the OS by"
sed 's/"name": "One"/"name": "One", "slot": "any"/' p/xrom.json >any.json
mv any.json p/xrom.json
cat >p/main.asm <<'END'
app:    ld a,40
        ld (OS_ROM_A_SELECT),a
        OSCALL S80X25
        ret
END
show 1 xrom check p
