#!/usr/bin/env bash
# Configures the directory that is named first with the other arguments, and builds it.
set -euo pipefail
cd "$(dirname "$0")/.."
directory=$1
shift
cmake/install-packages.sh build
generator=()
[[ -e $directory/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
cmake -S . -B "$directory" "${generator[@]}" --log-level=WARNING "$@" >/dev/null
cmake --build "$directory" --parallel "$(nproc)" >&2
