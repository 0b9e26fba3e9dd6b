/** Writing files so that a crash leaves the old contents or the new. */
import { isGranted } from "../cli/system.ts";

export function folderOf(path: string): string {
  const separator = Deno.build.os === "windows" ? /[\\/][^\\/]*$/ : /\/[^/]*$/;
  const at = path.search(separator);
  return at < 0 ? "." : path.slice(0, at + 1);
}

export function writeAll(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
}

function requireChange(path: string): void {
  const missing = (["read", "write"] as const)
    .filter((name) => !isGranted({ name, path }));
  if (missing.length === 0) return;
  throw new Deno.errors.NotCapable(
    missing.map((name) => `--allow-${name}`).join(" "),
  );
}

/** Keeps the mode of a file that exists, and a link that leads to it. */
export function replaceFile(path: string, parts: Iterable<Uint8Array>): void {
  requireChange(path);
  let target = path;
  let mode: number | undefined;
  try {
    target = Deno.realPathSync(path);
    const info = Deno.statSync(target);
    if (!info.isFile) throw new Error("it is not a file");
    mode = (info.mode ?? 0o666) & 0o777;
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  requireChange(folderOf(target));
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  const file = Deno.openSync(draft, { write: true, createNew: true, mode });
  try {
    try {
      for (const part of parts) writeAll(file, part);
      file.syncSync();
    } finally {
      file.close();
    }
    Deno.renameSync(draft, target);
  } catch (error) {
    Deno.removeSync(draft);
    throw error;
  }
}
