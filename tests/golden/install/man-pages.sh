# Every page formats without a warning, and shows every flag that --help does.
page() {
    xrom manual "$@" | groff -man -Tascii -ww -P-cbou -rLL=200n
}

page >xrom.txt
for file in "$ROOT"/sdk/cli/cmd_*.c; do
    name=$(basename "$file" .c | cut -c5-)
    grep -q "xrom-$name(1)" xrom.txt
    page "$name" >page.txt
    xrom "$name" --help | sed -n '/^Flags:/,/^$/s/^  \(-[^ ]*\).*/\1/p' | while read -r flag; do
        grep -q -e "^ *$flag\( \|$\)" page.txt || echo "$name lacks $flag"
    done
done

page completion | sed -n 's/^ *//; /^NAME/,/^EXIT/p'
xrom manual completion --markdown
fails 2 xrom manual lld
