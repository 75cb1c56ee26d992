#!/bin/sh
# What `make demo` runs, from the root of the project.
set -eu
show() {
    printf '\n$ %s\n' "$1"
    eval "$1"
}

show 'echo 5  12 -7 30 4 4 19 0 8 21 | egz solve'
show 'egz judge --max-n 200 --budget 2 examples/sound.py:solve'
status=0
show 'egz judge --max-n 200 --fail-fast examples/subtly_wrong.py:solve' || status=$?
# This one is meant to fail.
test "$status" -eq 1
