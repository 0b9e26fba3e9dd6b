/** The `dc` command of the npm package. */
import { BUILT_IN_FLAG } from "../../lib/system/environment.ts";
import { PRELUDE, RUN } from "../launch.ts";

export function launcher(): string {
  return `#!/bin/sh
# Made by \`deno task generate\` from scripts/generate/launcher.ts. Do not edit.
# It becomes Deno itself, with no Node in between, so that signals, exit
# statuses and start-up time are dc's own.

# One process finds the package, except where readlink has no -f.
if self=$(readlink -f -- "$0" 2>/dev/null); then
  root=\${self%/*/*}
else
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
fi

# npm installs the one Deno binary that suits this machine: below this package,
# or beside it. Failing that, a Deno on the path serves.
deno=deno script=$root/cli.ts modules=$root/node_modules
# What lies beside a checkout may be a stranger's, and a bundle in it may be stale.
case \${root%/*/*} in
  */node_modules)
    modules=\${root%/*/*}
    [ -f "$root/bundle/cli.js" ] && script=$root/bundle/cli.js ;;
esac
for found in "$modules"/@deno/*/deno "$root"/node_modules/@deno/*/deno; do
  [ -x "$found" ] && deno=$found
done

if [ -f "$root/options" ]; then
  options=
  while read -r line || [ -n "$line" ]; do
    options=\${options:+$options }$line
  done <"$root/options" || exit 4
  set -- "${BUILT_IN_FLAG}$options" "$@"
fi

${PRELUDE}exec "$deno" ${RUN.join(" ")} \\
  "$script" "$@"
`;
}
