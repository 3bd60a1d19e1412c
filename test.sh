#!/bin/sh
# Sets up, checks the formatting, builds with the analyzers, runs every test, and tries the packed tool.
set -eu
cd "$(dirname "$0")"
scripts/setup.sh --tests
[ -d viewer/node_modules/eslint ] && [ -z "$(find viewer/package-lock.json -newer viewer/node_modules/.package-lock.json)" ] ||
  (cd viewer && npm ci --include=dev --ignore-scripts --loglevel=error)
(cd viewer && npm run --silent check)
dotnet restore NoiseVib.sln --verbosity quiet
dotnet tool restore >/dev/null
dotnet csharpier check .
dotnet format style NoiseVib.sln --verify-no-changes --no-restore
dotnet build NoiseVib.sln --configuration Release --no-restore --disable-build-servers --nologo --verbosity quiet

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test NoiseVib.sln --configuration Release --no-build --nologo --logger trx --results-directory "$results" || status=$?
(cd viewer && npm run --silent test) >"$results/browser.tap" || { status=1; cat "$results/browser.tap"; }
browser() { awk -v word="$1" '$1 == "#" && $2 ~ word { sum += $3 } END { print sum + 0 }' "$results/browser.tap"; }
count() { cat "$results"/*.trx | sed -n "s/.*<Counters.* $1=\"\([0-9]*\)\".*/\1/p" | awk '{ sum += $1 } END { print sum + 0 }'; }
passed=$(($(count passed) + $(browser '^pass$'))) failed=$(($(count failed) + $(browser '^(fail|cancelled)$')))
if scripts/test-package.sh; then passed=$((passed + 1)); else failed=$((failed + 1)) status=1; fi
echo "$passed passed, $failed failed"
exit $status
