#!/usr/bin/env bash
# Builds the libFuzzer targets in build-fuzz/ and runs each in turn, stopping at the first finding.
#   scripts/fuzz.sh [SECONDS [READER...]]    readers: number table workbook raw_data benchmark
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-120}
readers=("${@:2}")
((${#readers[@]} > 0)) || readers=(number table workbook raw_data benchmark)

scripts/install-packages.sh build fuzz
CC=clang CXX=clang++ cmake -S . -B build-fuzz -G Ninja -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_CXX_FLAGS_DEBUG="-O2 -gline-tables-only -D_GLIBCXX_ASSERTIONS" \
  -DREDOUBT_FUZZ=ON -DREDOUBT_PROGRAM=OFF -DREDOUBT_TESTS=OFF
cmake --build build-fuzz --parallel "$(nproc)" --target "${readers[@]/#/fuzz_}"
/usr/bin/python3 tests/fuzz/seeds.py build-fuzz/corpus

# The readers take files, which are quickest in memory.
[[ ! -w /dev/shm ]] || export TMPDIR=/dev/shm
# Allocation stacks, a large quarantine, a search for leaks after each input and the entropic
# schedule cost more than the readers do. Leaks are still reported at the end.
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=16:${ASAN_OPTIONS-}
for reader in "${readers[@]}"; do
  "build-fuzz/tests/fuzz/fuzz_$reader" "build-fuzz/corpus/$reader" -max_total_time="$seconds" \
    -timeout=30 -detect_leaks=0 -entropic=0 -print_funcs=0 -artifact_prefix="build-fuzz/$reader-" -verbosity=0 -print_final_stats=1
done
