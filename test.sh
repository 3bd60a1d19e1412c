#!/bin/sh
# Sets up, checks the formatting, builds with the analyzers runs every test, and tries the packed tool.
set -eu
cd "$(dirname "$0")"
scripts/setup.sh --tests
dotnet restore NoiseVib.sln --verbosity quiet
dotnet format NoiseVib.sln --verify-no-changes --no-restore
dotnet build NoiseVib.sln --configuration Release --no-restore --disable-build-servers --nologo --verbosity quiet

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test NoiseVib.sln --configuration Release --no-build --nologo --logger trx --results-directory "$results" || status=$?
count() { cat "$results"/*.trx | sed -n "s/.*<Counters.* $1=\"\([0-9]*\)\".*/\1/p" | awk '{ sum += $1 } END { print sum + 0 }'; }
passed=$(count passed) failed=$(count failed)
if scripts/test-package.sh; then passed=$((passed + 1)); else failed=$((failed + 1)) status=1; fi
echo "$passed passed, $failed failed"
exit $status
