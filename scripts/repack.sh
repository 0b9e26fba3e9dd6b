#!/bin/sh
# After `npm pack`: packs once more, with a bundle if one can be built. A hook
# before packing would make `npm install -g git+URL` leave a dangling link.
[ "$npm_command" = pack ] && [ "$npm_config_dry_run" != true ] || exit 0
root=$PWD
trap 'rm -rf "$root/bundle"' EXIT

deno=deno
if ! command -v deno >/dev/null; then
  version=$(sed -n 's|.*"@deno/darwin-x64": "\(.*\)".*|\1|p' package.json)
  deno="npx --yes deno@$version"
fi
$deno run -A --quiet scripts/bundle.ts >&2 && [ -d bundle ] || exit 0
cd "$INIT_CWD" && npm pack --ignore-scripts --silent "$root" >/dev/null
