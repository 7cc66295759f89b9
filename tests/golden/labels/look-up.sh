# By name, by address in each spelling, within a variable, and by pattern.
xrom labels cc2nd
xrom labels TUR_E
xrom labels TERM_2D
for address in '&FE7F' '#fe7f' 0xFE7F FE7F 65151; do
    xrom labels "$address" | head -n 1
done
xrom labels C017 | grep '^[A-Z]'
xrom labels 0xB849
xrom labels 's*x2?'
xrom labels ZEEZ --json
xrom labels --json | jq -e '.format == 1 and (.labels | length) > 200'
[ "$(xrom labels | wc -l)" = "$(grep -c '^{"name"' "$ROOT/labels/futureos.json")" ]
