/** The list of modules that every run of dc loads. */
import { dirname, relative } from "node:path/posix";
import { decode } from "../processes.ts";

interface Module {
  readonly specifier: string;
  readonly dependencies?: readonly {
    readonly code?: { readonly specifier: string };
    readonly isDynamic?: boolean;
  }[];
}

const MAIN = new URL("../../lib/cli/main.ts", import.meta.url).href;

function staticImports(): Set<string> {
  const { stdout } = new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", "--no-config", MAIN],
  }).outputSync();
  const modules: Module[] = JSON.parse(decode(stdout)).modules;
  const reached = new Set([MAIN]);
  for (const url of reached) {
    const { dependencies = [] } = modules.find((m) => m.specifier === url)!;
    for (const { code, isDynamic } of dependencies) {
      if (code && !isDynamic) reached.add(code.specifier);
    }
  }
  reached.delete(MAIN);
  return reached;
}

export function preload(): string {
  const imports = [...staticImports()].sort()
    .map((url) => relative(dirname(MAIN), url))
    .map((path) => `import "${path.startsWith(".") ? "" : "./"}${path}";\n`);
  return `// Made by \`deno task generate\` from scripts/generate/preload.ts. Do not edit.
// Every module that a one-liner loads. Deno decodes the source map of each module
// that is the first to import another, so importing them all here starts faster.
${imports.join("")}
export { main } from "./main.ts";
`;
}
