/** Ctrl-X Ctrl-E: text in the user's own editor. */
import { environment, isGranted, reasonFor } from "../../system/environment.ts";
import { runProgram } from "../../system/shell.ts";

/** A full path on Windows without its quotes: up to its extension, or to an option. */
const BARE_PATH =
  /^(?:[a-z]:[\\/]|\\\\)(?:.*?\.(?:exe|com|cmd|bat)(?=\s|$)|.*?(?=\s+[-+/]\S|$))/i;

/** By custom `editor` is a command for the shell; the file is only its argument. */
export function editorCommand(
  os: typeof Deno.build.os,
  editor: string | undefined,
  path: string,
): string[] {
  if (os !== "windows") {
    return ["/bin/sh", "-c", `${editor || "vi"} "$1"`, "dc", path];
  }
  const command = (editor?.trim() || "notepad").replace(BARE_PATH, '"$&"');
  // With /s, cmd.exe takes off the outer quotes and leaves the others.
  return ["cmd.exe", "/d", "/s", "/c", `"${command} "${path}""`];
}

/** Throws an error whose message says why the text is unchanged. */
export async function editOutside(text: string): Promise<string> {
  let path: string | undefined;
  try {
    if (!isGranted({ name: "write" }) || !isGranted({ name: "read" })) {
      throw new Deno.errors.NotCapable("--allow-read --allow-write");
    }
    path = Deno.makeTempFileSync({ prefix: "dc-", suffix: ".dc" });
    Deno.writeTextFileSync(path, `${text}\n`);
    const [program, ...args] = editorCommand(
      Deno.build.os,
      environment("VISUAL") || environment("EDITOR"),
      path,
    );
    const { success, code } = await runProgram(program, args, true);
    if (!success) {
      throw new Error(`it ended with status ${code}`);
    }
    return Deno.readTextFileSync(path).replace(/\r\n?/g, "\n").replace(
      /\n+$/,
      "",
    );
  } catch (error) {
    throw new Error(`cannot use the editor: ${reasonFor(error)}`);
  } finally {
    if (path !== undefined) await Deno.remove(path).catch(() => {});
  }
}
