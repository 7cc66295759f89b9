# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

variant "levels"
put FEFC 00
shows 0 check x.rom --no-run --json
shows 0 check x.rom --no-run --ignore kbaa-mismatch
shows 1 check x.rom --no-run --strict
shows 1 check x.rom --no-run --rule kbaa-mismatch=error | tail -n 1
shows 0 check x.rom --no-run --strict --rule kbaa-mismatch=note | tail -n 1
shows 2 check x.rom --ignore kbaa-mismach
shows 2 check x.rom --ignore everything
shows 2 check x.rom --rule stack=fatal

variant "every rule is in the manual"
for rule in $(xrom check --list-rules | cut -d ' ' -f 1); do
    grep -rqw -e "$rule" "$ROOT/docs" || echo "$rule is not"
done

variant "JSON when there is nothing to check"
fails 1 xrom check "$(printf 'no\377.rom')" --json 2>/dev/null
xrom new demo >/dev/null
cp demo/src/main.asm main.asm
printf 'broken: ld a,\n' >demo/src/main.asm
fails 1 xrom check demo --json >out.json 2>/dev/null
jq -c '[.ok, (.findings[0] | .rule, .severity, .file, .line)]' out.json

variant "a line, a project and a flag switch a rule off"
cat >demo/xrom.json <<END
{"format": 1, "name": "Demo", "sources": ["src/main.asm"], "apps": [{"name": "A", "entry": "a1"}]}
END
cat >demo/src/main.asm <<END
a1:     ld (one),a
        ld (two),a      ; xrom: ignore rom-write
        ret
one:    db 0
two:    db 0
END
lines() {
    xrom check demo --json "$@" | jq -c '[.findings[] | [.rule, .severity, .line]]'
}
lines
sed -i 's/^{/{"rules": {"rom-write": "off"}, /' demo/xrom.json
lines
lines --rule rom-write=note
