/** The `dc` command of the npm package. */
import { BUILT_IN_FLAG } from "../../lib/system/environment.ts";
import { PRELUDE, RUN } from "../launch.ts";

export function launcher(): string {
  return `#!/bin/sh
# Made by \`deno task generate\` from scripts/generate/launcher.ts. Do not edit.
# This script execs Deno, with no Node in between, so that signals, exit
# statuses and start-up time are dc's own. Its variables start with dc_, because
# reusing a name that the user exported would change the value that \`!\` sees.

# Find the package. This takes a single process if readlink has -f.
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
  # Deno resolves \`..\` textually, which is wrong after a symbolic link.
  dc_root=$(cd -P "\${dc_self%/*}/.." && pwd -P) || exit 4
fi

# npm installs the one Deno binary that suits this machine: below this package,
# or beside it. If there is none, use the Deno on PATH.
dc_deno=deno dc_script=$dc_root/cli.ts dc_modules=$dc_root/node_modules
# Outside node_modules, neighbouring files are untrusted and a bundle may be stale.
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
