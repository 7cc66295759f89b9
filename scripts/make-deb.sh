#!/bin/sh
# make-deb.sh STAGE VERSION FOLDER: packs what is installed in STAGE/debian/xrom as a
# Debian package in FOLDER.
set -eu
umask 022

stage=$1
version=$2
# Whoever builds the package maintains it. Debian's own tools take their details from the same places.
name=${DEBFULLNAME:-$(git config user.name 2>/dev/null || id -un)}
email=${DEBEMAIL:-$(git config user.email 2>/dev/null || echo "$(id -un)@$(uname -n)")}
root=$stage/debian/xrom
architecture=$(dpkg --print-architecture)

strip --remove-section=.comment "$root/usr/bin/xrom"
gzip -9n "$root"/usr/share/man/man1/*.1
cp LICENSE "$root/usr/share/doc/xrom/copyright"
chmod 644 "$root/usr/share/doc/xrom/copyright"
size=$(du -sk --apparent-size "$root" | cut -f1)

# dpkg-shlibdeps names the packages of the libraries in use, but only inside a source package.
mkdir "$root/DEBIAN"
printf 'Source: xrom\n\nPackage: xrom\nArchitecture: any\n' >"$stage/debian/control"
depends=$(cd "$stage" && dpkg-shlibdeps -O debian/xrom/usr/bin/xrom)

cat >"$root/DEBIAN/control" <<END
Package: xrom
Version: $version
Architecture: $architecture
Maintainer: $name <$email>
Installed-Size: $size
Depends: ${depends#shlibs:Depends=}
Section: devel
Priority: optional
Description: Z80 cross-development kit for FutureOS and FLOS
 An assembler, linker, checker and simulator in one program. It builds
 expansion ROMs for FutureOS on the Amstrad CPC, and programs for FLOS on
 the V6Z80P.
END
(cd "$root" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum) >"$root/DEBIAN/md5sums"

dpkg-deb --root-owner-group --build "$root" "$3/xrom_${version}_$architecture.deb"
