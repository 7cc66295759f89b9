project '' '"ram": "&4000", "compress": true,' <<'END'
main:   ret
        ds 5000,7
END
xrom build p >/dev/null
cp p/build/p.rom first.rom

# Unchanged input leaves the cache alone.
ln p/build/packed.cache same
xrom build p >/dev/null
[ "$(find same -links 2)" = same ]

# A damaged cache changes nothing, and is replaced.
poke p/build/packed.cache $(($(wc -c <same) - 5)) 55 55
xrom build p >/dev/null
cmp first.rom p/build/p.rom
[ "$(find same -links 1)" = same ]
