# A wrong call has status 2 and says what was meant.
fails 2 xrom biuld
fails 2 xrom frobnicate
fails 2 xrom build --no-chek
fails 2 xrom build --colour=red
fails 2 xrom build -o
fails 2 xrom build -o a.rom -o b.rom
fails 2 xrom build --watch=1
fails 2 xrom build one two
fails 2 xrom build --symbols vice
fails 2 xrom inspect
fails 2 xrom check x.rom --slot 256
fails 2 xrom 2>overview
grep -q '^  build ' overview
xrom help --help | cmp - overview
