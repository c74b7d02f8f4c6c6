#!/usr/bin/env bash
# Installs the missing Debian packages of the named groups: build, test, lint, bench, fuzz.
set -euo pipefail
cd "$(dirname "$0")"

missing=()
for group in "$@"; do
  while read -r package; do
    status=$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null || true)
    [[ $status == installed* ]] || missing+=("$package")
  done < <(sed -n "s/^$group: *//p" packages/*.txt | tr -s ' ' '\n')
done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
