/** `deno task generate`: writes every file that is made from the tables. */
import {
  bashCompletion,
  fishCompletion,
  zshCompletion,
} from "./completions.ts";
import { launcher } from "./launcher.ts";
import { manPage } from "./man_page.ts";
import { preload } from "./preload.ts";
import { referencePage } from "./reference.ts";

export const GENERATED: Readonly<Record<string, () => string>> = {
  "docs/reference.md": referencePage,
  "man/dc.1": manPage,
  "bin/dc": launcher,
  "lib/cli/preload.ts": preload,
  "completions/dc.bash": bashCompletion,
  "completions/_dc": zshCompletion,
  "completions/dc.fish": fishCompletion,
};

if (import.meta.main) {
  for (const [path, make] of Object.entries(GENERATED)) {
    Deno.writeTextFileSync(new URL(`../../${path}`, import.meta.url), make());
  }
}
