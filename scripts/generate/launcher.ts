/** The `dc` command of the npm package. */
import { PRELUDE, SOURCE_FLAGS } from "../launch.ts";

export function launcher(): string {
  return `#!/bin/sh
# Made by \`deno task generate\` from scripts/generate/launcher.ts. Do not edit.
# It becomes Deno itself, with no Node in between, so that signals, exit
# statuses and start-up time are dc's own.

case $0 in
  /*) self=$0 ;;
  *) self=./$0 ;;
esac
while [ -L "$self" ]; do
  target=$(readlink "$self")
  case $target in
    /*) self=$target ;;
    *) self=\${self%/*}/$target ;;
  esac
done
# Deno would cancel a \`..\` against a folder that is itself a link.
root=$(cd -P "\${self%/*}/.." && pwd -P) || exit 4

# npm installs the one Deno binary that suits this machine: below this package,
# or beside it. Failing that, a Deno on the path serves.
deno=deno
for found in "$root"/../../@deno/*/deno "$root"/node_modules/@deno/*/deno; do
  [ -x "$found" ] && deno=$found
done

${PRELUDE.sh}exec "$deno" run ${SOURCE_FLAGS.join(" ")} \\
  "$root/cli.ts" "$@"
`;
}
