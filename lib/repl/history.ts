/**
 * The history file. Each entry is a line of UTF-8; a line that starts with a
 * tab continues the entry before it. `docs/prompt.md` promises this format.
 */
import {
  environment,
  homeFolder,
  isGranted,
  quoted,
  reasonFor,
  requireAccess,
  sleep,
} from "../system/environment.ts";
import { NEWLINE } from "../language/syntax.ts";
import { encodeText, joinBytes } from "../text/bytes.ts";
import { folderPart, readStart, rewrite, writeAll } from "../system/files.ts";

export const MAX_ENTRIES = 10_000;
export const MAX_BYTES = 1 << 20;
/** An entry so long would push most others out. */
const LONGEST_ENTRY = MAX_BYTES / 4;
/** A file so large is not ours to cut. */
const FOREIGN_BYTES = 64 * MAX_BYTES;
const TAB = 9;

/** `undefined` if history is off or has no home. */
export function historyPath(
  os: string = Deno.build.os,
  variable: (name: string) => string | undefined = environment,
  home: string | undefined = homeFolder(),
): string | undefined {
  const chosen = variable("DC_HISTORY");
  if (chosen !== undefined) return chosen || undefined;
  const state = variable("XDG_STATE_HOME");
  if (state && /^([A-Za-z]:)?[\\/]/.test(state)) return `${state}/dc/history`;
  const base = os === "windows" ? variable("LOCALAPPDATA") : home &&
    home + (os === "darwin" ? "/Library/Application Support" : "/.local/state");
  return base ? `${base}/dc/history` : undefined;
}

/** The bytes of each entry, with its final newline if it has one. */
function recordsIn(bytes: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let start = 0, at = 0; at < bytes.length;) {
    at = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
    if (bytes[at] === TAB) continue;
    records.push(bytes.subarray(start, at));
    start = at;
  }
  return records;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** `null` for a damaged record. */
function entryIn(record: Uint8Array): string | null {
  if (record.includes(0)) return null;
  try {
    return strictUtf8.decode(record).replace(/\r?\n$/, "")
      .replace(/\r?\n\t/g, "\n");
  } catch {
    return null;
  }
}

export class History {
  /** Oldest first. */
  readonly entries: string[] = [];
  #warned = false;

  constructor(
    private path: string | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  static open(warn: (message: string) => void): History {
    if (!isGranted({ name: "env", variable: "DC_HISTORY" })) {
      warn("saving history needs --allow-env, --allow-read and --allow-write");
      return new History(undefined, warn);
    }
    return new History(historyPath(), warn).load();
  }

  load(): this {
    this.#guarded("read", (path) => {
      requireAccess("read", path);
      let info: Deno.FileInfo;
      try {
        info = Deno.statSync(path);
      } catch (error) {
        if (error instanceof Deno.errors.NotFound) return;
        throw error;
      }
      if (info.isCharDevice) return void (this.path = undefined);
      if (!info.isFile) throw new Error("it is not a file");
      if (info.size > FOREIGN_BYTES) throw new Error("it is too large");
      const entries = recordsIn(contentsOf(path)).map(entryIn);
      for (const entry of entries) if (entry) this.#remember(entry);
      if (entries.includes(null)) {
        this.#warnOnce(
          `history ${quoted(path)} is damaged; skipped what is not text`,
        );
      }
    });
    return this;
  }

  add(text: string): void {
    const entry = text.replace(/^[\t\n]+|\n+$/g, "");
    if (entry.trim() === "" || entry.includes("\0")) return;
    this.#remember(entry);
    const record = encodeText(entry.replaceAll("\n", "\n\t") + "\n");
    if (record.length > LONGEST_ENTRY) return;
    this.#guarded("write", (path) => append(path, record, entry));
  }

  #remember(entry: string): void {
    if (entry !== this.entries.at(-1)) this.entries.push(entry);
    if (this.entries.length > 2 * MAX_ENTRIES) {
      this.entries.splice(0, MAX_ENTRIES);
    }
  }

  #guarded(verb: string, action: (path: string) => void): void {
    if (this.path === undefined) return;
    try {
      action(this.path);
    } catch (error) {
      const path = quoted(this.path);
      this.#warnOnce(`cannot ${verb} history ${path}: ${reasonFor(error)}`);
      if (verb === "read") this.path = undefined;
    }
  }

  #warnOnce(message: string): void {
    if (!this.#warned) this.warn(message);
    this.#warned = true;
  }
}

/** A holder that was stopped must not freeze this prompt too, so this gives up. */
function openLocked(path: string, write: boolean): Deno.FsFile | undefined {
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

/** Waits for another dc that is cutting the file. */
function contentsOf(path: string): Uint8Array {
  const file = openLocked(path, false) ?? Deno.openSync(path);
  try {
    return readStart(file, file.statSync().size);
  } finally {
    file.close();
  }
}

function append(path: string, record: Uint8Array, entry: string): void {
  requireAccess("write", path);
  const folder = folderPart(path) || ".";
  if (isGranted({ name: "write", path: folder })) {
    Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
  const file = openLocked(path, true);
  if (file === undefined) throw new Error("another program keeps it locked");
  try {
    const { size, mode } = file.statSync();
    if (Deno.build.os !== "windows" && mode! & 0o077) {
      Deno.chmodSync(path, 0o600);
    }
    // Windows lets no other handle use a locked file, or replace it.
    const old = readStart(file, size);
    const records = recordsIn(old);
    if (records.length > 0 && entryIn(records.at(-1)!) === entry) return;
    const torn = size > 0 && old[size - 1] !== NEWLINE;
    const added = torn ? joinBytes([Uint8Array.of(NEWLINE), record]) : record;
    writeAll(file, added);
    if (size + added.length > MAX_BYTES || records.length >= MAX_ENTRIES) {
      rewrite(file, path, joinBytes(newest([...records, added])));
    }
  } finally {
    file.close();
  }
}

/** Cuts to three quarters of the bounds, so that it is not needed at every entry. */
function newest(records: readonly Uint8Array[]): Uint8Array[] {
  let room = MAX_BYTES * 0.75;
  return records.slice(-MAX_ENTRIES * 0.75).reverse()
    .filter((record) => (room -= record.length) >= 0).reverse();
}
