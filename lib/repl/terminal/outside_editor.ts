/** Ctrl-X Ctrl-E: edits the entry in the user's own editor. */
import { environment, isGranted, reasonFor } from "../../system/environment.ts";
import { runProgram } from "../../system/shell.ts";

/**
 * An unquoted absolute Windows path at the start of a command. It ends after a
 * program's extension, or else before the first option.
 */
const BARE_PATH =
  /^(?:[a-z]:[\\/]|\\\\)(?:.*?\.(?:exe|com|cmd|bat)(?=\s|$)|.*?(?=\s+[-+/]\S|$))/i;

/** By convention `editor` is a shell command. The file is passed only as an argument. */
export function editorCommand(
  os: typeof Deno.build.os,
  editor: string | undefined,
  path: string,
): string[] {
  if (os !== "windows") {
    return ["/bin/sh", "-c", `${editor || "vi"} "$1"`, "dc", path];
  }
  const command = (editor?.trim() || "notepad").replace(BARE_PATH, '"$&"');
  // With /s, cmd.exe removes the outer quotes and leaves the others.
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
    if (!success) throw new Error(`it exited with status ${code}`);
    const edited = Deno.readTextFileSync(path);
    return edited.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  } catch (error) {
    throw new Error(`cannot use the editor: ${reasonFor(error)}`);
  } finally {
    if (path !== undefined) await Deno.remove(path).catch(() => {});
  }
}
