# shellcheck source=tests/golden/image/files/sample.sh
. "$HERE/files/sample.sh"

variant "a whole image"
shows 0 inspect x.rom
xrom inspect x.rom --json | jq -c 'del(.gaps, .fixed_area), .gaps[0], .fixed_area.SXR_RR'

variant "a battered one"
put C004 00 00
put C080 C9
put FD82 01
put FF03 00
fill FDB2 334 FF
poke x.rom 0x3FFF 00
with_header sample.rom | head -c 128 | cat - x.rom >headed.rom
shows 0 inspect headed.rom
xrom inspect headed.rom --json | jq -c '[.name, .apps, .amsdos_header, .fixed_area.ROM_A]'

variant "a name with codes for the terminal"
put C026 1B 22
xrom inspect x.rom --json | jq '.apps[0].name'

variant "any slot"
xrom new any --slot any >/dev/null
xrom inspect any | grep -e number -e Has -e Lacks -e Damaged
xrom inspect any --json | jq -c '[.slot, .os_slots]'

variant "refusals"
shows 2 inspect x.rom --json --disassemble
echo hello >x.rom
shows 1 inspect x.rom
shows 1 inspect x.rom --disassemble
