#!/bin/sh
# Prints the C source of the table of commands (sdk/cli/command.h) for the names given.
set -eu

echo '#include "sdk/cli/command.h"'
for name; do
    echo "extern const struct command command_$name;"
done
echo 'const struct command *const commands[] = {'
for name; do
    echo "&command_$name,"
done
echo 'NULL};'
