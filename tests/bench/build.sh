#!/usr/bin/env bash
# Prints the crates, and the CPU seconds of a clean cargo command, for another commit and for HEAD.
# Usage: tests/bench/build.sh COMMIT build --release
#        tests/bench/build.sh COMMIT test
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for commit in "$1" HEAD; do
    mkdir "$scratch/tree" && cd "$scratch/tree"
    git -C "$project" archive "$commit" | tar -x
    cargo fetch --quiet
    crates=$(cargo tree -e normal,build --prefix none | sed 's/ (\*)//' | sort -u | wc -l)
    /usr/bin/time -o time -f '%U %S' cargo "${@:2}" >log 2>&1 || tail log
    tail -n 1 time | awk -v name="$commit: $crates crates, cargo ${*:2}" '{ print name ": " $1 + $2 " s" }'
    cd .. && rm -rf tree
done
