#!/usr/bin/env bash
# Runs the tests of the command line and the C libraries with Deno for arm64.
# Needs a Debian-based system, npm and qemu-user; downloads the rest to dist/arm64.
set -euo pipefail
cd "$(dirname "$0")/.."
qemu=$(command -v qemu-aarch64) || { echo "install qemu-user first" >&2; exit 1; }
version=$(sed -n 's|.*"@deno/linux-arm64-glibc": "\(.*\)".*|\1|p' package.json)
home=$PWD/dist/arm64/$version

if [[ ! -x $home/bin/deno ]]; then
  mkdir -p "$home"/{bin,lists/partial,system}
  (
    cd "$home"
    tar -xzf "$(npm pack --silent "@deno/linux-arm64-glibc@$version")"
    # With its own package lists, apt needs no root and changes nothing.
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
      -o Dir::State::Lists="$home/lists" -o Dir::State::Status=/dev/null
      -o Dir::Cache="$home" -o APT::Sandbox::User="$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" download libc6 libgcc-s1 libgmp10
    for package in ./*.deb; do dpkg-deb -x "$package" system; done
    [[ -e system/lib ]] || ln -s usr/lib system/lib
  )
fi

# The kernel cannot start the arm64 program, so children start via this script.
echo "Deno.execPath = () => '$home/bin/deno';" >"$home/exec_path.js"
cat >"$home/bin/deno" <<END
#!/bin/sh
task=\$1; shift
case \$task in run | test) set -- --preload '$home/exec_path.js' "\$@" ;; esac
# The search path for libraries must apply to Deno, not to qemu.
export QEMU_SET_ENV=LD_LIBRARY_PATH=\${LD_LIBRARY_PATH-}
unset LD_LIBRARY_PATH
# Otherwise qemu can hang when a program with threads forks.
export G_SLICE=always-malloc
exec '$qemu' -L '$home/system' '$home/package/deno' "\$task" "\$@"
END
chmod +x "$home/package/deno" "$home/bin/deno"

export DENO_DIR=$home/cache
# Without this, the tests of GMP would be silently skipped.
"$home/bin/deno" run -A --quiet cli.ts --version | grep GMP
"$home/bin/deno" test -A --no-check tests/system/gmp_test.ts \
  tests/number/integer/operations_test.ts
# These only start dc, so the runner itself need not be emulated.
deno test -A --no-check --preload "$home/exec_path.js" tests/cli/cli_test.ts \
  tests/system/{sources,streams}_test.ts \
  tests/repl/terminal/{background,descriptors}_test.ts
