#!/usr/bin/env bash
# Installs what is missing, builds the program as users get it, and tests it. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build python test
cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Release -DREDOUBT_TESTS=ON \
  -DREDOUBT_PYTHON_PACKAGE=ON -DREDOUBT_ASSERTIONS=OFF "$@"
cmake --build build --parallel "$(nproc)"
ctest --test-dir build --output-on-failure --parallel "$(nproc)"
