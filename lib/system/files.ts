/** Writing files so that a crash leaves the old contents or the new. */
import { homeFolder, isGranted } from "./environment.ts";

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

/** Like `Deno.statSync`, but `undefined` for what does not exist. */
function infoOf(path: string, stat = Deno.statSync): Deno.FileInfo | undefined {
  try {
    return stat(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** The file that `path` would replace, if any. Throws if it may not. */
export function replaceable(path: string): Deno.FileInfo | undefined {
  requireChange(path);
  const info = infoOf(path);
  if (info === undefined) return;
  if (!info.isFile) throw new Error("it is not a file");
  // A rename asks only for the folder's permission, and root needs none.
  if (((info.mode ?? 0o666) & 0o222) === 0) throw new Error("it is read-only");
  Deno.openSync(path, { write: true }).close();
  return info;
}

/** Follows links, also to a file that does not exist yet. `path` has no loop. */
function targetOf(path: string): string {
  if (!infoOf(path, Deno.lstatSync)?.isSymlink) return path;
  const link = Deno.readLinkSync(path);
  if (/^([A-Za-z]:)?[\\/]/.test(link)) return targetOf(link);
  // Deno would cancel a `..` against a folder that is itself a link.
  return targetOf(`${Deno.realPathSync(folderOf(path))}/${link}`);
}

function copyAccess(path: string, { mode, uid, gid }: Deno.FileInfo): void {
  if (Deno.build.os === "windows") return;
  try {
    Deno.chownSync(path, null, gid);
    Deno.chownSync(path, uid, null);
  } catch {
    // Only root may give a file away.
  }
  Deno.chmodSync(path, mode! & 0o7777);
}

/** Keeps the mode and owner of a file that exists, and any link that leads to it. */
export function replaceFile(path: string, parts: Iterable<Uint8Array>): void {
  const old = replaceable(path);
  const target = targetOf(path);
  requireChange(folderOf(target));
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  const mode = old ? 0o600 : undefined;
  const file = Deno.openSync(draft, { write: true, createNew: true, mode });
  try {
    try {
      for (const part of parts) writeAll(file, part);
      file.syncSync();
    } finally {
      file.close();
    }
    if (old) copyAccess(draft, old);
    Deno.renameSync(draft, target);
  } catch (error) {
    Deno.removeSync(draft);
    throw error;
  }
}

/** A name as typed: in quotes or not, and perhaps under `~/`. */
export function pathFrom(argument: string): string {
  const name = argument.replace(/^(["'])(.*)\1$/, "$2");
  const home = name.startsWith("~/") ? homeFolder() : undefined;
  return home === undefined ? name : home + name.slice(1);
}
