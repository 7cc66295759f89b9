#!/bin/sh
# Prints the C source of embedded_files (core/embedded.h) for the files named.
set -eu

echo '#include "core/embedded.h"'
number=0
for path; do
    number=$((number + 1))
    echo "static const uint8_t file_${number}[] = {"
    od -An -v -tu1 "$path" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done

echo 'const struct embedded_file embedded_files[] = {'
number=0
for path; do
    number=$((number + 1))
    echo "{\"$path\", {file_$number, sizeof file_$number - 1}},"
done
echo '{0}};'
