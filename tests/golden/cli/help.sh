# Every command has help with an example, however it is asked for.
xrom --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' >commands
[ "$(wc -l <commands)" -ge 12 ]
while read -r command; do
    xrom "$command" --help >text
    grep -q "^Usage: xrom $command" text
    sed -n '/^Example/,$p' text | grep -q "xrom $command"
    xrom help "$command" | cmp - text
done <commands
xrom --version | grep -q '^xrom [0-9]'
