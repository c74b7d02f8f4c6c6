#!/usr/bin/env bash
# Builds with assertions, AddressSanitizer and UndefinedBehaviorSanitizer in build-sanitize/, and
# runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build test sanitize
# Clang's instrumented code is half the size of GCC's, and starts sooner. Without -no-pie, each
# start of the program would relocate all the addresses in the sanitizers' tables.
CC=clang CXX=clang++ cmake -S . -B build-sanitize -G Ninja -DCMAKE_BUILD_TYPE=Debug \
  -DREDOUBT_SANITIZE=ON -DREDOUBT_ASSERTIONS=ON -DCMAKE_EXE_LINKER_FLAGS=-no-pie \
  -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -Wno-pass-failed"
cmake --build build-sanitize --parallel "$(nproc)"
# Allocation stacks and a large quarantine make Cbc's many small allocations and forks several times
# slower. To see where a reported block was allocated, set ASAN_OPTIONS=malloc_context_size=30.
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=8:${ASAN_OPTIONS-}
# The manual shows results of searches that would meet their time limits here.
UBSAN_OPTIONS=print_stacktrace=1 \
  ctest --test-dir build-sanitize --output-on-failure --parallel "$(nproc)" -E test_docs
