#!/usr/bin/env bash
# Builds only what one part's tests need, in build-quick/ with ccache and assertions, and runs them.
#   scripts/quick-test.sh common|optimize|simulate|study [GTEST_FILTER]
#   scripts/quick-test.sh report|cli|python
#   scripts/quick-test.sh cli.test_dates
set -euo pipefail
cd "$(dirname "$0")/.."

case ${1-} in
  common | optimize | simulate | study) targets=("$1_tests") suites="^$1\$" ;;
  report) targets=(redoubt) suites='^cli.test_(report|export)' ;;
  cli*) targets=(redoubt) suites="^$1" ;;
  python*) targets=(redoubt python/all) suites="^$1" ;;
  *) sed -n '2,5s/^# //p' "scripts/${0##*/}" >&2 && exit 2 ;;
esac

scripts/install-packages.sh build python test quick
[[ -e build-quick/build.ninja ]] ||
  cmake -S . -B build-quick -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
    -DCMAKE_CXX_COMPILER_LAUNCHER=ccache -DREDOUBT_ASSERTIONS=ON -DREDOUBT_PYTHON_PACKAGE=ON
cmake --build build-quick --parallel "$(nproc)" --target "${targets[@]}"
GTEST_FILTER=${2:-*} ctest --test-dir build-quick --output-on-failure --no-tests=error \
  --parallel "$(nproc)" -R "$suites"
