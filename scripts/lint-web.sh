#!/usr/bin/env bash
# Checks the HTML, CSS and JavaScript: layout, lint, and the types in JSDoc.
# With --fix, first puts their layout right.
set -euo pipefail
cd "$(dirname "$0")/.."

page=$PWD/web
extract=$PWD/common/io/places/extract/extract.js
if ! command -v npm >/dev/null; then
  echo "lint-web.sh needs Node.js and npm: run scripts/install-packages.sh build" >&2
  exit 1
fi

# The tools look for their packages above the files they check, so they get a copy beside them.
mkdir -p build-lint-web
cd build-lint-web
if ! cmp --quiet "$page/package-lock.json" installed.json; then
  cp "$page"/package{,-lock}.json .
  npm ci --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error
  cp package-lock.json installed.json
fi
PATH=$PWD/node_modules/.bin:$PATH
if [[ ${1-} == --fix ]]; then
  prettier --log-level warn --write "$page"
  prettier --log-level warn --print-width 100 --write "$extract"
  stylelint --fix --config-basedir "$PWD" "$page"/*/styles/*.css
fi
rm -rf page
cp -r "$page" page
cp "$extract" page
cd page

prettier --log-level warn --check .
html-validate report/page.html
stylelint '*/styles/*.css'
eslint --max-warnings 0 .
tsc
