#!/bin/sh
# Computes every reference case again, and rewrites the tables of docs/validation.md.
set -eu
cd "$(dirname "$0")/.."
NOISEVIB_WRITE_VALIDATION=1 dotnet test tests/NoiseVib.Tests --configuration Release --nologo --filter ValidationPageTests
