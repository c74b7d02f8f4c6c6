#!/usr/bin/env bash
# Installs what is missing, builds build/redoubt and runs the main job on scenarios/canada.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build
cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Release -DREDOUBT_TESTS=OFF
cmake --build build --parallel "$(nproc)"
build/redoubt run scenarios/canada -o out/canada
