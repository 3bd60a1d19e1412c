#!/bin/sh
# Installs the system packages that NoiseVib needs, or says how to. With --tests, also those that its tests need.
set -eu
missing=""
need() { missing="$missing $*"; }
has() { command -v "$1" >/dev/null; }
has_library() { PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null | grep -q "$1"; }

has dotnet || { echo "noisevib: the .NET 10 SDK is not installed: see https://dotnet.microsoft.com/download" >&2; exit 1; }
if [ "$(uname)" = Linux ]; then
  # gdal-bin brings the library under whatever name this release gives it.
  [ -n "${NOISEVIB_GDAL:-}" ] || has_library 'libgdal\.so' || has gdalinfo || need gdal-bin
  has_library 'libfontconfig\.so' || need libfontconfig1
  [ -n "$(find /usr/share/fonts -name 'DejaVuSans.ttf' 2>/dev/null)" ] || need fonts-dejavu-core
  [ -n "$(find /usr/share/fonts -name 'LiberationSans-Regular.ttf' 2>/dev/null)" ] || need fonts-liberation
else
  [ -n "${NOISEVIB_GDAL:-}" ] || has gdalinfo || need gdal-bin
fi
# The viewer is bundled at build time. The built tool needs neither.
has node || need nodejs
has npm || need npm
if [ "${1:-}" = --tests ]; then
  has pdftotext || need poppler-utils
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || need chromium chromium-sandbox
  has ogrinfo || need gdal-bin
fi
[ -n "$missing" ] || exit 0

sudo=""
[ "$(id -u)" = 0 ] || sudo="sudo"
if has apt-get && { [ -z "$sudo" ] || sudo -n true 2>/dev/null; }; then
  echo "noisevib: installing$missing with apt." >&2
  # shellcheck disable=SC2086
  { $sudo apt-get update -qq; $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing; } >&2 && exit 0
fi
if has apt-get; then
  echo "noisevib: some system packages are missing. Run: sudo apt-get install$missing" >&2
elif has brew; then
  echo "noisevib: some system packages are missing. Run: brew install gdal node (and, for the tests, poppler and Chromium)" >&2
else
  echo "noisevib: some system packages are missing. Install what Debian calls:$missing (on Fedora: sudo dnf install gdal nodejs-npm fontconfig dejavu-sans-fonts liberation-sans-fonts)." >&2
fi
