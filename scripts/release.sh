#!/usr/bin/env bash
# release.sh TAG FOLDER: publishes the binaries in FOLDER, named dc-TARGET.
# It can be run again for a release that exists.
set -euo pipefail
tag=$1
root=$(cd "$(dirname "$0")/.." && pwd)
version=$(sed -n 's/^  "version": "\(.*\)",$/\1/p' "$root/deno.json")
if [[ $tag != "v$version" ]]; then
  echo "the tag is $tag, but deno.json has version $version" >&2
  exit 1
fi

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
mkdir "$work/assets"
for binary in "$2"/dc-*; do
  if [[ $binary == *.exe ]]; then
    cp "$binary" "$work/assets"
  else
    # A download loses its permissions, so an archive carries the execute bit.
    install -m 755 "$binary" "$work/dc"
    tar -czf "$work/assets/${binary##*/}.tar.gz" -C "$work" dc
  fi
done

if gh release view "$tag" >/dev/null 2>&1; then
  gh release upload "$tag" --clobber "$work"/assets/*
else
  gh release create "$tag" --generate-notes "$work"/assets/*
fi
