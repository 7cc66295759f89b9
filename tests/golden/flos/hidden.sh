# What the volume's folder hides, and what a test may not change there.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

mkdir card
echo text >card/longfilename.txt
echo text >outside.txt
ln -s ../outside.txt card/link.txt
program open-the-file 'push hl' 'call kjt_open_file' 'pop hl' 'jp kjt_open_file'
cp open-the-file.exe card
for name in longfilename.txt link.txt ../outside.txt; do
    fails 1 xrom run card/open-the-file.exe --volume card -- "$name"
done

flos_project maker '' 'jp kjt_create_file' \
    'TEST "first"' 'START WITH "new"' 'EXPECT ENDED' 'ENDTEST' \
    'TEST "second"' 'START WITH "new"' 'EXPECT ENDED' 'ENDTEST'
xrom test maker --volume card
[ ! -e card/NEW ]

# The model has no code there to be damaged, so the run must not pass for a success.
program scribble 'ld (0x3000),a' 'xor a' 'ret'
fails 1 xrom run scribble.exe
