#!/usr/bin/env bash
# Installs the missing Debian packages of the named groups: build, python, test, lint, and the
# others in scripts/packages/.
set -euo pipefail
cd "$(dirname "$0")"

# A package counts as present when another provides it, as some builds of nodejs provide npm.
# shellcheck disable=SC2016
present=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}, ${Provides}\n' |
  sed -n 's/ ([^)]*)//g; s/^installed //p' | tr -s ', ' '\n')

missing=()
for group in "$@"; do
  while read -r package; do
    grep -qxF -- "$package" <<<"$present" || missing+=("$package")
  done < <(sed -n "s/^$group: *//p" packages/*.txt | tr -s ' ' '\n')
done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
