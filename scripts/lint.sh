#!/usr/bin/env bash
# Runs each language's formatter and linter on sources and tests, and type checkers on sources.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build python test lint
# each PATTERN... -- COMMAND... runs the command on the project's files that match.
each() {
  local patterns=()
  while [[ $1 != -- ]]; do patterns+=("$1") && shift; done
  git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}" | xargs -0 "${@:2}"
}

each '*.cpp' '*.hpp' -- clang-format --dry-run --Werror
each '*.sh' .ci/run -- shellcheck
each '*.py' '*.pyi' -- /usr/bin/python3 -m black --check --quiet
each '*.py' -- /usr/bin/python3 -m flake8
each '*.py' '*.pyi' ':!tests' -- /usr/bin/python3 -m mypy
scripts/lint-web.sh

# One unit for each folder spares clang-tidy most of its passes over the same headers.
cmake -S . -B build-lint -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DREDOUBT_UNITY=ON \
  -DREDOUBT_PYTHON_PACKAGE=ON >/dev/null
tidy=(clang-tidy --quiet --config-file .clang-tidy --extra-arg=-fno-caret-diagnostics
  --extra-arg=-Wno-unknown-warning-option)
sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' build-lint/compile_commands.json | sort -u |
  while read -r file; do [[ ! -e $file ]] || echo "$file"; done |
  xargs -d '\n' -n 1 -P "$(nproc)" "${tidy[@]}" -p build-lint
# These are built on their own, so the compilation database does not list them.
each 'tests/fuzz/*.cpp' 'docs/*.cpp' -- -I {} -P "$(nproc)" "${tidy[@]}" {} -- -std=c++20 -I .
