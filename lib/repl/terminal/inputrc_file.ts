/** Finds the user's inputrc, and reads it without ever blocking. */
import { MAX_CHARACTERS, readInputrc } from "../../editor/inputrc.ts";
import type { EditorSettings } from "../../editor/state/editing.ts";
import { environment, isGranted } from "../../system/environment.ts";
import { pathFrom } from "../../system/files.ts";

function read(typed: string): string | undefined {
  try {
    const path = pathFrom(typed);
    if (!isGranted({ name: "read", path })) return;
    // Reading a FIFO, a device or a file in /proc may never end. All of them report
    // size 0.
    const { isFile, size } = Deno.statSync(path);
    const isPlain = isFile && size > 0 && size <= MAX_CHARACTERS;
    return isPlain ? Deno.readTextFileSync(path) : "";
  } catch {
    return;
  }
}

export function userSettings(): EditorSettings {
  const chosen = environment("INPUTRC");
  return readInputrc(chosen ? [chosen] : ["~/.inputrc", "/etc/inputrc"], {
    application: "dc",
    term: environment("TERM") ?? "",
    read,
  });
}
