/** Ctrl-X Ctrl-E: text in the user's own editor. */
import { environment, isGranted, reasonFor } from "../system/environment.ts";
import { runProgram } from "../system/shell.ts";

/** Throws an error whose message says why the text is unchanged. */
export async function editOutside(text: string): Promise<string> {
  const isWindows = Deno.build.os === "windows";
  const editor = environment("VISUAL") || environment("EDITOR") ||
    (isWindows ? "notepad" : "vi");
  let path: string | undefined;
  try {
    if (!isGranted({ name: "write" }) || !isGranted({ name: "read" })) {
      throw new Deno.errors.NotCapable("--allow-read --allow-write");
    }
    path = Deno.makeTempFileSync({ prefix: "dc-", suffix: ".dc" });
    Deno.writeTextFileSync(path, `${text}\n`);
    // By custom the variable is a shell command; the file is only its argument.
    const { success, code } = await (isWindows
      ? runProgram(editor, [path])
      : runProgram("/bin/sh", ["-c", `${editor} "$1"`, "dc", path]));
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
