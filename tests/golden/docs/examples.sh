# Every example that is fenced as asm, maxam or pasmo assembles without a warning.
awk '
    /^```(asm|maxam|pasmo)$/ {
        page = FILENAME
        sub(/.*\//, "", page)
        file = page "-" FNR "." substr($0, 4)
        next
    }
    /^```/ { if (file) close(file); file = "" }
    file { print >file }
' "$ROOT/README.md" "$ROOT"/docs/*.md
count=0
for example in *.md-*; do
    dialect=${example##*.}
    [ "$dialect" != asm ] || dialect=native
    labels=futureos
    [ "${example%%.*}" != flos ] || labels=flos
    xrom as -c "$example" --dialect "$dialect" --labels "$labels" -Werror -o example.o >/dev/null
    count=$((count + 1))
done
[ "$count" -ge 10 ]
