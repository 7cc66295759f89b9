# Habits from other assemblers get advice.
printf ' org &C000\nmain: ret\n' | project
fails 1 xrom build p
printf 'main: ld (count),a\n ret\n org &9000\ncount: ds 1\n' | project
fails 1 xrom build p

# An entry must be code, which the check need not find out.
for source in 'main VAR 2' 'main EQU &4000' 'main:'; do
    echo "$source" | project
    fails 1 xrom build p --no-check
done
printf 'main: ret\ntick VAR 1\n' | project '"interrupt": "tick",'
fails 1 xrom build p --no-check
printf 'main EQU start\nalias:\nstart: ret\n' | project
xrom build p >/dev/null
