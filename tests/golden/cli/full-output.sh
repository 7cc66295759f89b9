# Results that cannot be written are a failure.
[ -e /dev/full ] || skip "there is no /dev/full"
fails 1 xrom labels >/dev/full
