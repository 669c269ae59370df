#!/bin/sh
# Writes a binary file as the C array that gba_target/player_binary.h declares.
set -eu

{
    echo '#include "gba_target/player_binary.h"'
    echo 'const uint8_t player_binary[] = {'
    od -An -v -tu1 "$1" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
    echo 'const size_t player_binary_size = sizeof player_binary;'
} >"$2"
