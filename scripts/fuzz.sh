#!/usr/bin/env bash
# Builds the libFuzzer targets in build-fuzz/ and runs each in turn, stopping at the first finding.
#   scripts/fuzz.sh [SECONDS [READER...]]    readers: number table workbook benchmark
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-120}
readers=("${@:2}")
((${#readers[@]} > 0)) || readers=(number table workbook benchmark)

scripts/install-packages.sh build fuzz
CC=clang CXX=clang++ cmake -S . -B build-fuzz -G Ninja -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS" \
  -DREDOUBT_FUZZ=ON -DREDOUBT_PROGRAM=OFF -DREDOUBT_TESTS=OFF
cmake --build build-fuzz --parallel "$(nproc)" --target "${readers[@]/#/fuzz_}"
python3 tests/fuzz/seeds.py build-fuzz/corpus

# The readers take files, which are quickest in memory.
[[ ! -w /dev/shm ]] || export TMPDIR=/dev/shm
for reader in "${readers[@]}"; do
  "build-fuzz/tests/fuzz/fuzz_$reader" "build-fuzz/corpus/$reader" -max_total_time="$seconds" \
    -timeout=30 -artifact_prefix="build-fuzz/$reader-" -verbosity=0 -print_final_stats=1
done
