# A way into the desktop that needs more than the model has is never passed in silence.
for exit in TAG_DIR ADR_RUN LADNT; do
    printf 'main: ld a,8\n OSJUMP %s\n' "$exit" | project
    fails 1 xrom run p --app 1
done
xrom check p 2>&1 | grep -c 'note: LADNT .* not modelled'

# A broken contract is no crash.
printf 'main: OSCALL SCRI\n ret\n' | project
xrom check p 2>&1 | grep -c 'note: SCRI .* needs a buffered directory'
