#!/usr/bin/env bash
# Builds with AddressSanitizer and UndefinedBehaviorSanitizer in build-sanitize/, and runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build test
# Assertions stay on, and -Og keeps the build short. The sanitizers' tables hold two million
# addresses, and without -no-pie each start of the program relocates them all.
cmake -S . -B build-sanitize -G Ninja -DCMAKE_BUILD_TYPE=Debug -DREDOUBT_SANITIZE=ON \
  -DCMAKE_CXX_FLAGS_DEBUG="-Og -g1 -D_GLIBCXX_ASSERTIONS" -DCMAKE_EXE_LINKER_FLAGS=-no-pie
cmake --build build-sanitize --parallel "$(nproc)"
# Allocation stacks and a large quarantine make Cbc's many small allocations and forks several times
# slower. To see where a reported block was allocated, set ASAN_OPTIONS=malloc_context_size=30.
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=8:${ASAN_OPTIONS-}
# These take a minute each here, and other tests run the same code. scripts/test.sh runs them all.
export GTEST_FILTER='-Goals/RealizedAgainstBruteForce.*/HalfTail:OutageBoundByKind.NeverCutsOff*'
GTEST_FILTER+=:KnownOptimum.IsNeverCutOffInAnyKindUnderNMinus1
UBSAN_OPTIONS=print_stacktrace=1 \
  ctest --test-dir build-sanitize --output-on-failure --parallel "$(nproc)" -E test_docs
