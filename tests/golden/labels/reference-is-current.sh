# To renew it: xrom labels --export markdown -o docs/label-reference.md
xrom labels --export markdown | diff "$ROOT/docs/label-reference.md" -
