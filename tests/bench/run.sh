#!/usr/bin/env bash
# Installs what is missing, builds, and runs the benchmark. Leave the machine alone meanwhile.
set -euo pipefail
cd "$(dirname "$0")/../.."
cmake/install-packages.sh build test bench
cmake/build.sh build -DKUMMER_TESTS=ON
exec /usr/bin/python3 tests/bench/benchmark.py build/bin "$@"
