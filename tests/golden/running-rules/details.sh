# What the trials cannot show: images that are changed after the build, and the JSON's details.
findings() {
    fails "$@" >report 2>&1
    grep -v '^  note\|checksum' report | sed 's/&C[0-9A-F][0-9A-F][0-9A-F]/\&C.../g'
}

image() {
    project "" "${1:-}"
    xrom build p --no-check -o p.rom >/dev/null
}

echo "-- a damaged trampoline is not blamed on the call too"
image <<'END'
main:   OSCALL S80X25
        ret
END
cp p.rom whole.rom
poke p.rom 0x3D97 00
findings 1 xrom check p.rom | grep '\]$'

echo "-- nor is an autostart bit for an app that is not there"
cp whole.rom p.rom
poke p.rom 0x3EFC FB FF 04 00
findings 1 xrom check p.rom | grep '\]$'

echo "-- a trampoline whose middle names another entry of the page"
cp whole.rom p.rom
poke p.rom 0x3DA7 F0
findings 0 xrom check p.rom --ignore checksum | cut -d ';' -f 1

echo "-- a missing trampoline that only a run can be seen to call"
image <<'END'
main:   ld h,HIGH ROM_X2B
        ld l,LOW ROM_X2B
        jp (hl)
END
poke p.rom 0x3D99 FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF
findings 1 xrom check p.rom | grep error:

echo "-- text entries that share their code, but do not guard it"
image <<'END'
main:   ld hl,text
        jp TXR_2
text:   db 0
END
poke p.rom 0x3DE4 DD 21 8C D4 C3 00 E0
poke p.rom 0x2000 4E 23 06 00 11 00 B0 ED B0 21 00 B0 C3 80 FD
fails 1 xrom check p.rom --ignore checksum --json >report
jq -c '.findings[] | [.rule, .effect]' report

echo "-- code that is unpacked to RAM counts, whether it runs or not"
image '"ram": "&4000",' <<'END'
main:   xor a
        ret z
        REPT 1000
        inc a
        ENDM
        ret
END
xrom check p.rom --json >report
jq -e '.code.bytes > 1000 and .code.run < 500' report

echo "-- a call that does not run is put down to the app that reaches it"
project <<'END'
main:   xor a
        ret z
        ld hl,text
        call show
        ret
show:   jp TXR_2
text:   db 0
END
fails 1 xrom check p --json >report
jq -c '.findings[] | [.rule, .app, .line, .calls[0].line]' report
project "" '"ram": "&4000",' <<'END'
main:   xor a
        ret z
        jp S80X25
END
fails 1 xrom check p --json >report
jq -c '.findings[] | [.rule, .app, .line]' report
