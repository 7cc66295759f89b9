# Each link leads to a file and a heading that exist, and the README names every page.
for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    [ "$page" = "$ROOT/README.md" ] || grep -q "(docs/$(basename "$page"))" "$ROOT/README.md" ||
        echo "the README does not name $page"
    # shellcheck disable=SC2016 # the backticks are Markdown's
    sed '/^```/,/^```/d; s/`[^`]*`//g' "$page" | grep -o ']([^)]*)' | sed 's/^](//; s/)$//' |
        grep -v '^https*:' >links || true
    while IFS='#' read -r file heading; do
        target=${file:+$(dirname "$page")/$file}
        [ -e "${target:=$page}" ] || echo "$page: no file $file"
        [ -z "$heading" ] ||
            sed -n 's/^##* //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' |
            grep -qx -- "$heading" || echo "$page: no heading $file#$heading"
    done <links
done
