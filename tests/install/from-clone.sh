# shellcheck source=tests/support/install.sh
. "$ROOT/tests/support/install.sh"

copy_sources origin
git clone -q "file://$PWD/origin" clone
make_in clone install PREFIX="$PWD/prefix"
test -x clone/build/xrom
git -C clone status --short
rm -rf origin clone
main_job "$PWD/prefix/bin/xrom"
