#!/usr/bin/env bash
# Installs what is missing, builds, proves a prime of 10,760 digits, and verifies the proof.
set -euo pipefail
cd "$(dirname "$0")/.."
cmake/build.sh build
build/bin/kummer prove '4*5^15393-1' -o build/p.json
build/bin/kummer-verify build/p.json
