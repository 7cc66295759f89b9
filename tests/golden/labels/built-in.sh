# The code that is made from labels/ gives just what reading the files does.
for name in futureos flos; do
    file="$ROOT/labels/$name.json"
    xrom labels --labels "$name" --json >compiled.json
    xrom labels --labels "$name" --labels "$file" --json | cmp - compiled.json
    [ "$(jq '.labels | length' compiled.json)" = "$(jq '.labels | length' "$file")" ]
done

for number in 65151 '&FE7F' '#fe7f' "\$FE7F" 0xFE7F FE7F 0FE7Fh %1111111001111111 0b1111111001111111; do
    [ "$(xrom labels "$number" --json | jq -r '.labels[].name')" = CC2ND ]
done
