#!/bin/sh
# make-dist.sh NAME FOLDER: packs the sources as FOLDER/NAME.tar.gz, inside a folder NAME. The same
# sources give the same bytes.
set -eu

name=$1
archive=$2/$name.tar.gz
trap 'rm -f "$archive.list" "$archive.tar"' EXIT

# An unpacked tarball may lie inside somebody else's repository, so only ask our own.
if [ -e .git ]; then
    git ls-files -z >"$archive.list"
    newest=$(git log -1 --format=%ct)
else
    find . \( -samefile "$2" -o -path ./build -o -path './templates/*/build' \) -prune -o \
        ! -type d -printf '%P\0' | LC_ALL=C sort -z >"$archive.list"
    newest=$(date -r Makefile +%s)
fi

tar --create --file "$archive.tar" --transform "s,^,$name/,S" --owner=0 --group=0 --numeric-owner \
    --mode=u+w,go-w,a+rX --mtime="@${SOURCE_DATE_EPOCH:-$newest}" --null --files-from "$archive.list"
gzip -9n "$archive.tar"
mv "$archive.tar.gz" "$archive"
