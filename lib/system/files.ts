/** Paths as users type them, and changing a file without losing what it held. */
import { homeFolder, isGranted } from "./environment.ts";

export type Platform = typeof Deno.build.os;

/** All but the last name of a path, with the separator. It may be empty. */
export function folderPart(path: string, os: Platform = Deno.build.os): string {
  return (os === "windows" ? /^.*[\\/]|^[a-z]:/is : /^.*\//s).exec(path)?.[0] ??
    "";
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
  // Root could write to it all the same.
  if (((info.mode ?? 0o666) & 0o222) === 0) throw new Error("it is read-only");
  Deno.openSync(path, { write: true }).close();
  return info;
}

export function readStart(file: Deno.FsFile, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  file.seekSync(0, Deno.SeekMode.Start);
  let at = 0;
  while (at < length) {
    const count = file.readSync(bytes.subarray(at));
    if (count === null) break;
    at += count;
  }
  return bytes.subarray(0, at);
}

function writeAt(file: Deno.FsFile, at: number, bytes: Uint8Array): void {
  file.seekSync(at, Deno.SeekMode.Start);
  writeAll(file, bytes);
}

/** Until the file is whole it starts with a NUL, so that none takes it for text. */
function overwrite(file: Deno.FsFile, start: Uint8Array, size: number): void {
  if (start.length > 0) writeAt(file, 0, Uint8Array.of(0));
  writeAll(file, start.subarray(1));
  // A write may fail as late as this, and the old end must then be there still.
  file.syncDataSync();
  file.truncateSync(size);
  writeAt(file, 0, start.subarray(0, 1));
}

/** A private copy beside `path`, unless the folder takes none. Returns its path. */
function spareCopy(path: string, bytes: Uint8Array): string | undefined {
  const copy = `${path}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  if (!isGranted({ name: "write", path: copy })) return;
  let file: Deno.FsFile;
  try {
    file = Deno.openSync(copy, { write: true, createNew: true, mode: 0o600 });
  } catch {
    return;
  }
  try {
    writeAll(file, bytes);
    file.syncDataSync();
  } catch (error) {
    file.close();
    Deno.removeSync(copy);
    throw error;
  }
  file.close();
  return copy;
}

/**
 * Changes what an open file holds. Renaming another over it would lose its
 * owner, access lists and hard links, and Windows renames over no locked file.
 * A failure puts the old contents back, and a crash leaves the new beside it.
 */
export function rewrite(
  file: Deno.FsFile,
  path: string,
  bytes: Uint8Array,
): void {
  const { size } = file.statSync();
  const covered = readStart(file, Math.min(size, bytes.length));
  const copy = size > 0 ? spareCopy(path, bytes) : undefined;
  try {
    overwrite(file, bytes, bytes.length);
  } catch (error) {
    overwrite(file, covered, size);
    if (copy) Deno.removeSync(copy);
    throw error;
  }
  file.syncDataSync();
  if (copy) Deno.removeSync(copy);
}

/** A file that exists stays the same file, and a link to it stays a link. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const create = replaceable(path) === undefined;
  const isNew = infoOf(path, Deno.lstatSync) === undefined;
  const file = Deno.openSync(path, { read: true, write: true, create });
  try {
    rewrite(file, path, bytes);
  } catch (error) {
    if (isNew) Deno.removeSync(path);
    throw error;
  } finally {
    file.close();
  }
}

/** A name as typed: in quotes or not, and perhaps under `~/`. */
export function pathFrom(
  argument: string,
  os: Platform = Deno.build.os,
): string {
  const name = argument.replace(/^(["'])(.*)\1$/, "$2");
  const isAtHome = name[0] === "~" && folderPart(name.slice(0, 2), os) !== "";
  const home = isAtHome ? homeFolder() : undefined;
  return home === undefined ? name : home + name.slice(1);
}
