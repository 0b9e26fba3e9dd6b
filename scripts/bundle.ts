/**
 * Bundles dc into a few JavaScript files, which start faster than the source.
 * `npm pack` runs this script.
 */
import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { dcFailure, denoFailure, RUN } from "./launch.ts";
import { ROOT } from "./processes.ts";

/**
 * The bundler makes a file for each set of entry points that share code, and
 * each file costs start-up time. So every module that is loaded lazily is made
 * to import all that a one-liner loads, which then becomes one file.
 */
function shareOneCore(source: string): void {
  const modules = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts")).map((name) => join(source, name));
  const lazy = modules.flatMap((path) =>
    [...Deno.readTextFileSync(path).matchAll(/\bimport\(\s*"(\.[^"]*)"/g)]
      .map(([, specifier]) => resolve(dirname(path), specifier))
  );
  const core = pathToFileURL(join(source, "lib/cli/preload.ts"));
  for (const path of new Set(lazy)) {
    Deno.writeTextFileSync(path, `import "${core}";\n`, { append: true });
  }
}

function build(folder: string): string | undefined {
  const source = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dc-" }));
  try {
    for (const name of ["cli.ts", "deno.json", "lib"]) {
      cpSync(join(ROOT, name), join(source, name), { recursive: true });
    }
    shareOneCore(source);
    return denoFailure([
      ...["bundle", "--quiet", "--no-config", "--code-splitting", "--minify"],
      ...["--outdir", folder, join(source, "cli.ts")],
    ]);
  } finally {
    rmSync(source, { recursive: true });
  }
}

/**
 * Replaces `folder` with a bundle, and returns the script to run: the bundle's,
 * or the source's. The bundler is experimental, and is downloaded on first use.
 */
export function bundleOrSource(folder: string): string {
  const script = join(folder, "cli.js");
  rmSync(folder, { recursive: true, force: true });
  Deno.mkdirSync(folder, { recursive: true });
  // Otherwise a package.json in a parent folder would decide the module type.
  Deno.writeTextFileSync(join(folder, "package.json"), '{"type":"module"}\n');
  const failure = build(folder) ?? dcFailure([Deno.execPath(), ...RUN, script]);
  if (failure === undefined) {
    // Every user may run the command, whatever the installer's umask.
    chmodSync(folder, 0o755);
    for (const name of readdirSync(folder)) {
      chmodSync(join(folder, name), 0o644);
    }
    return script;
  }
  rmSync(folder, { recursive: true });
  console.error(
    `note: dc will run from its source and start more slowly, since no bundle could be built (${failure})`,
  );
  return join(ROOT, "cli.ts");
}

if (import.meta.main) bundleOrSource(join(ROOT, "bundle"));
