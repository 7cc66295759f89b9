# Every key of format 1 is read, and the schema lists the same keys.
cp -r "$HERE/format-1" p
xrom build p -o p.rom >/dev/null
xrom inspect p.rom
xrom run p --app Packed
jq -r '.properties | keys[]' "$ROOT/docs/xrom.schema.json" | sort >schema
jq -r 'keys[]' p/xrom.json "$HERE/format-1/flos.json" | sort -u | diff schema -
jq -r '.properties.apps.items.properties | keys[]' "$ROOT/docs/xrom.schema.json" | sort >schema
jq -r '.apps[] | keys[]' p/xrom.json | sort -u | diff schema -
