cp -R "$HERE/demo" .
xrom run demo --app Echo --keys 'a\n' --trace calls 2>log
grep 'from &C8' log | cut -c 12-
grep -q '^  *and [0-9]* more like it$' log

xrom run demo --app Sums --trace instructions 2>log >/dev/null
# Each line with its time from the app's start, and HL.
awk '/ (sums|double)[.+ ]/ { if (!t) t = $1; print $1 - t, substr($0, 12, 47), $(NF - 3) }' log | tail -n +2

# sums takes 3 + 2 + 3 * 5 + 4 + 4 + 3 + 3 NOPs, and double 3 * (3 + 3).
xrom run demo --app Sums --profile 2>log >/dev/null
awk '$5 == "sums" || $5 == "double" { print $1, $3, $4, $5 }' log
sed -n 2p log

# The entries at fixed addresses go by the library's names.
printf 'main: OSCALL CC2ND\n ld hl,text\n jp TXR_2\ntext: OSTEXT "a"\n' | project
xrom run p --app 1 --profile 2>&1 >/dev/null | awk '$5 ~ /^(&|TXR_|ROM_)/ { print $4, $5 }' | sort
