#!/usr/bin/env bash
# Builds with AddressSanitizer and UndefinedBehaviorSanitizer in build-sanitize/, and runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build test
# Assertions stay on. -Og compiles twice as fast as -O2 here, which outweighs the slower tests.
cmake -S . -B build-sanitize -G Ninja -DCMAKE_BUILD_TYPE=Debug -DREDOUBT_SANITIZE=ON \
  -DCMAKE_CXX_FLAGS_DEBUG="-Og -g1 -D_GLIBCXX_ASSERTIONS"
cmake --build build-sanitize --parallel "$(nproc)"
UBSAN_OPTIONS=print_stacktrace=1 \
  ctest --test-dir build-sanitize --output-on-failure --parallel "$(nproc)"
