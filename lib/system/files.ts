/** Parses paths that users type, and rewrites files without losing data. */
import { homeFolder, isGranted, sleep } from "./environment.ts";

export type Platform = typeof Deno.build.os;

/** The directory part of a path, with its final separator. It may be empty. */
export function folderPart(path: string, os: Platform = Deno.build.os): string {
  const folder = os === "windows" ? /^.*[\\/]|^[a-z]:/is : /^.*\//s;
  return folder.exec(path)?.[0] ?? "";
}

export function writeAll(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
}

function requireReadWrite(path: string): void {
  const missing = (["read", "write"] as const)
    .filter((name) => !isGranted({ name, path }));
  if (missing.length === 0) return;
  throw new Deno.errors.NotCapable(
    missing.map((name) => `--allow-${name}`).join(" "),
  );
}

/** Like `Deno.statSync`, but `undefined` for what does not exist. */
export function statIfExists(
  path: string,
  stat = Deno.statSync,
): Deno.FileInfo | undefined {
  try {
    return stat(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** The existing file at `path`, if any. Throws if it cannot be overwritten. */
export function checkReplaceable(path: string): Deno.FileInfo | undefined {
  requireReadWrite(path);
  const info = statIfExists(path);
  if (info === undefined) return;
  if (!info.isFile) throw new Error("it is not a file");
  // Check the mode explicitly, because root can open a read-only file too.
  if (((info.mode ?? 0o666) & 0o222) === 0) throw new Error("it is read-only");
  Deno.openSync(path, { write: true }).close();
  return info;
}

/** Reads the first `length` bytes, or all of a shorter file. */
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

/**
 * Writes `prefix` at the start of the file, and sets the file's size. The first
 * byte is NUL until the end, so a half-written file is not mistaken for text.
 */
function overwrite(file: Deno.FsFile, prefix: Uint8Array, size: number): void {
  if (prefix.length > 0) writeAt(file, 0, Uint8Array.of(0));
  writeAll(file, prefix.subarray(1));
  // A write can fail as late as the sync, so truncate only after it.
  file.syncDataSync();
  file.truncateSync(size);
  writeAt(file, 0, prefix.subarray(0, 1));
}

/**
 * Writes `bytes` to a private file next to `path`, and returns that file's
 * path, or `undefined` if it cannot be created.
 */
function writeSafetyCopy(path: string, bytes: Uint8Array): string | undefined {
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
 * Replaces the contents of an open file in place. Renaming a new file over it
 * would lose its owner, access lists and hard links, and Windows cannot rename
 * over a locked file. A failed write restores the old contents, and a crash
 * leaves the new contents in a temporary file next to it.
 */
export function rewrite(
  file: Deno.FsFile,
  path: string,
  bytes: Uint8Array,
): void {
  const { size } = file.statSync();
  const overwritten = readStart(file, Math.min(size, bytes.length));
  const copy = size > 0 ? writeSafetyCopy(path, bytes) : undefined;
  try {
    overwrite(file, bytes, bytes.length);
  } catch (error) {
    overwrite(file, overwritten, size);
    if (copy) Deno.removeSync(copy);
    throw error;
  }
  file.syncDataSync();
  if (copy) Deno.removeSync(copy);
}

/** Creates a file or rewrites it in place, so links to it keep working. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const create = checkReplaceable(path) === undefined;
  const isNew = statIfExists(path, Deno.lstatSync) === undefined;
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

/**
 * Opens and locks a file. It gives up after about a second, so that a suspended
 * process that holds the lock cannot freeze this one too.
 */
export function openLocked(
  path: string,
  write: boolean,
): Deno.FsFile | undefined {
  for (let tries = 0; tries < 500; tries++) {
    const file = Deno.openSync(path, {
      read: true,
      write,
      create: write,
      mode: 0o600,
    });
    // The file may have been replaced since it was opened.
    const locked = file.tryLockSync(write);
    if (locked && file.statSync().ino === Deno.statSync(path).ino) return file;
    file.close();
    sleep(2);
  }
}

/** Creates the folder of `path` if Deno may. Otherwise it has to exist. */
export function makeFolderFor(path: string): void {
  const folder = folderPart(path) || ".";
  if (!isGranted({ name: "write", path: folder })) return;
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/**
 * Replaces a file's contents with `update` of them. Writers take turns by a lock file.
 * The new file is renamed into place, so a reader or a crash never meets half of it.
 */
export function updateAtomically(
  link: string,
  update: (old: Uint8Array) => Uint8Array,
): void {
  const path = checkReplaceable(link) ? Deno.realPathSync(link) : link;
  makeFolderFor(path);
  const lock = openLocked(`${path}.lock`, true);
  if (lock === undefined) throw new Error("another program keeps it locked");
  const temporary = `${path}.tmp`;
  try {
    const old = statIfExists(path);
    const bytes = update(old ? Deno.readFileSync(path) : new Uint8Array(0));
    // A crash may have left this file.
    if (statIfExists(temporary, Deno.lstatSync)) Deno.removeSync(temporary);
    const file = Deno.openSync(temporary, {
      write: true,
      createNew: true,
      mode: old?.mode ?? 0o600,
    });
    try {
      writeAll(file, bytes);
      file.syncDataSync();
    } finally {
      file.close();
    }
    Deno.renameSync(temporary, path);
  } finally {
    lock.close();
  }
}

/** Where one of dc's own files goes. */
interface UserFile {
  readonly file: string;
  /** The variable that names the file itself. If it is empty, there is no file. */
  readonly variable: string;
  /** The XDG variable, and its default under the home folder. */
  readonly base: string;
  readonly inHome: string;
}

export function userFilePath(
  { file, variable, base, inHome }: UserFile,
  os: string,
  valueOf: (name: string) => string | undefined,
  home: string | undefined,
): string | undefined {
  const chosen = valueOf(variable);
  if (chosen !== undefined) return chosen || undefined;
  const folder = valueOf(base);
  if (folder && /^([A-Za-z]:)?[\\/]/.test(folder)) {
    return `${folder}/dc/${file}`;
  }
  if (os === "windows") {
    const appData = valueOf("LOCALAPPDATA");
    return appData ? `${appData}/dc/${file}` : undefined;
  }
  const usual = os === "darwin" ? "Library/Application Support" : inHome;
  return home ? `${home}/${usual}/dc/${file}` : undefined;
}

/** Turns a typed file name into a path: strips quotes and expands `~/`. */
export function pathFrom(
  argument: string,
  os: Platform = Deno.build.os,
): string {
  const name = argument.replace(/^(["'])(.*)\1$/, "$2");
  const isAtHome = name[0] === "~" && folderPart(name.slice(0, 2), os) !== "";
  const home = isAtHome ? homeFolder() : undefined;
  return home === undefined ? name : home + name.slice(1);
}
