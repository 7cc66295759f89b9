# shellcheck source=tests/support/install.sh
. "$ROOT/tests/support/install.sh"

make_here dist
cp "$BUILD"/xrom-*.tar.gz first.tar.gz
make_here dist
cmp first.tar.gz "$BUILD"/xrom-*.tar.gz

tar xzf first.tar.gz
make_in xrom-* install PREFIX="$PWD/prefix"

# A tarball packs itself again, without what it has built.
make_in xrom-* dist
tar tzf first.tar.gz | sort >first.list
tar tzf xrom-*/build/xrom-*.tar.gz | sort | diff first.list -

rm -r xrom-*
main_job "$PWD/prefix/bin/xrom"
