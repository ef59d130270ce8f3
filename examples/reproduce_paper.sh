#!/usr/bin/env bash
# Installs what is missing, builds, and reproduces Table 1 and section 3 of the paper.
set -euo pipefail
cd "$(dirname "$0")/.."
cmake/install-packages.sh python
cmake/build.sh build
exec python3 examples/paper.py build/bin
