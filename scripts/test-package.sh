#!/bin/sh
# Packs the tool from a fresh clone, deletes the clone, installs the tool elsewhere and runs an example with it.
set -eu
root=$(CDPATH='' cd -- "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "package: $*" >&2; exit 1; }

if [ -e "$root/.git" ] && command -v git >/dev/null; then
  git clone --quiet --depth 1 -c advice.detachedHead=false "file://$root" "$work/clone"
else
  # A source archive has nothing to clone.
  mkdir "$work/clone"
  tar -C "$root" --exclude=./artifacts --exclude=node_modules -cf - . | tar -C "$work/clone" -xf -
fi
cd "$work/clone"
# The analyzers have just run on the same sources.
dotnet pack src/NoiseVib.Cli --output "$work/feed" -p:RunAnalyzers=false --disable-build-servers --nologo --verbosity quiet
for library in NoiseVib NoiseVib.Gis NoiseVib.Projects NoiseVib.Publishing NoiseVib.Workspaces; do
  dotnet pack "src/$library" --no-build --output "$work/libraries" --disable-build-servers --nologo --verbosity quiet
  grep -aq "lib/net10.0/$library.xml" "$work/libraries/$library".[0-9]*.nupkg || fail "$library has no XML documentation."
done
cd "$work"
rm -rf clone

package=$(ls feed/NoiseVib.Cli.*.nupkg)
[ "$(wc -c <"$package")" -lt 100000000 ] || fail "the tool is over 100 MB."
for skia in linux-x64/native/libSkiaSharp.so osx/native/libSkiaSharp.dylib win-x64/native/libSkiaSharp.dll; do
  grep -aq "runtimes/$skia" "$package" || fail "the tool lacks $skia."
done
dotnet tool install NoiseVib.Cli --tool-path tool --source "$work/feed" >/dev/null
# An installed tool looks for .NET only in the usual places, unless it is told.
DOTNET_ROOT=${DOTNET_ROOT:-$(dotnet --list-runtimes | sed -n 's|.*\[\(.*\)/shared/Microsoft.NETCore.App\]|\1|p' | tail -n 1)}
export DOTNET_ROOT
tool/noisevib init example --example tannery-yard >/dev/null
tool/noisevib run example --phase piling >log 2>&1 || { cat log >&2; fail "the example did not run."; }
for result in piling/leq.tif piling/ppv.bands.geojson notification.csv viewer.html notices/night-hauling.pdf figures/site-plan.png; do
  [ -s "example/out/$result" ] || fail "the example gave no $result."
done
echo "package: packed ($(($(wc -c <"$package") / 1000000)) MB), installed and ran the example."
