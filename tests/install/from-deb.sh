# shellcheck source=tests/support/install.sh
. "$ROOT/tests/support/install.sh"

DEBFULLNAME="A Name" DEBEMAIL=a@example.org make_here deb
set -- "$BUILD"/xrom_*.deb
[ "$(dpkg-deb --field "$1" Maintainer)" = "A Name <a@example.org>" ]
dpkg-deb --field "$1" Depends >depends
for library in libc6 libelf libjansson libpng libdsk; do
    grep -q "$library" depends
done

# dpkg installs it into an empty root of its own, where its dependencies are not on record.
mkdir -p root/var/lib/dpkg/updates root/var/lib/dpkg/info
: >root/var/lib/dpkg/status
in_root() {
    PATH=$PATH:/usr/sbin:/sbin dpkg --root="$PWD/root" --log=/dev/null --force-not-root \
        --force-depends --path-include='*' "$@" >dpkg.log 2>&1
}
in_root --install "$1"
(cd root && md5sum --quiet --check var/lib/dpkg/info/xrom.md5sums)
gzip -dc root/usr/share/man/man1/xrom-build.1.gz | grep -q XROM-BUILD
test -s root/usr/share/zsh/vendor-completions/_xrom
main_job "$PWD/root/usr/bin/xrom"

in_root --remove xrom
test ! -e root/usr/bin/xrom
