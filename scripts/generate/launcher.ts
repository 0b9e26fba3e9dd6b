/** The `dc` command of the npm package. */
import { BUILT_IN_FLAG } from "../../lib/system/environment.ts";
import { PRELUDE, RUN } from "../launch.ts";

export function launcher(): string {
  return `#!/bin/sh
# Made by \`deno task generate\` from scripts/generate/launcher.ts. Do not edit.
# It becomes Deno itself, with no Node in between, so that signals, exit
# statuses and start-up time are dc's own. Its variables start with dc_, since
# one that the user had exported would reach \`!\` with the new value.

# One process finds the package, except where readlink has no -f.
if dc_self=$(readlink -f -- "$0" 2>/dev/null); then
  dc_root=\${dc_self%/*/*}
else
  case $0 in
    /*) dc_self=$0 ;;
    *) dc_self=./$0 ;;
  esac
  while [ -L "$dc_self" ]; do
    dc_target=$(readlink "$dc_self")
    case $dc_target in
      /*) dc_self=$dc_target ;;
      *) dc_self=\${dc_self%/*}/$dc_target ;;
    esac
  done
  # Deno would cancel a \`..\` against a folder that is itself a link.
  dc_root=$(cd -P "\${dc_self%/*}/.." && pwd -P) || exit 4
fi

# npm installs the one Deno binary that suits this machine: below this package,
# or beside it. Failing that, a Deno on the path serves.
dc_deno=deno dc_script=$dc_root/cli.ts dc_modules=$dc_root/node_modules
# What lies beside a checkout may be a stranger's, and a bundle in it may be stale.
case \${dc_root%/*/*} in
  */node_modules)
    dc_modules=\${dc_root%/*/*}
    [ -f "$dc_root/bundle/cli.js" ] && dc_script=$dc_root/bundle/cli.js ;;
esac
for dc_found in "$dc_modules"/@deno/*/deno "$dc_root"/node_modules/@deno/*/deno; do
  [ -x "$dc_found" ] && dc_deno=$dc_found
done

if [ -f "$dc_root/options" ]; then
  dc_options=
  while read -r dc_line || [ -n "$dc_line" ]; do
    dc_options=\${dc_options:+$dc_options }$dc_line
  done <"$dc_root/options" || exit 4
  set -- "${BUILT_IN_FLAG}$dc_options" "$@"
fi

${PRELUDE}exec "$dc_deno" ${RUN.join(" ")} \\
  "$dc_script" "$@"
`;
}
