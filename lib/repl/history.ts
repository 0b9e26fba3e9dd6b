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
} from "../system/environment.ts";
import { NEWLINE } from "../language/syntax.ts";
import { encodeText, joinBytes } from "../text/bytes.ts";
import {
  makeFolderFor,
  openLocked,
  readStart,
  rewrite,
  userFilePath,
  writeAll,
} from "../system/files.ts";

export const MAX_ENTRIES = 10_000;
export const MAX_BYTES = 1 << 20;
/** A longer entry is not saved, because it would push most others out. */
const LONGEST_ENTRY = MAX_BYTES / 4;
/** A larger file is probably not dc's history, so it is neither read nor trimmed. */
const MAX_READABLE_BYTES = 64 * MAX_BYTES;
const TAB = 9;

/** The history file's path; `undefined` if history is off or has no folder to go in. */
export function historyPath(
  os: string = Deno.build.os,
  variable: (name: string) => string | undefined = environment,
  home: string | undefined = homeFolder(),
): string | undefined {
  const place = {
    file: "history",
    variable: "DC_HISTORY",
    base: "XDG_STATE_HOME",
    inHome: ".local/state",
  };
  return userFilePath(place, os, variable, home);
}

/** The bytes of each entry, with its final newline if it has one. */
function splitRecords(bytes: Uint8Array): Uint8Array[] {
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

/** The text of a record, or `null` if the record is damaged. */
function decodeRecord(record: Uint8Array): string | null {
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
    this.#withFile("read", (path) => {
      requireAccess("read", path);
      let info: Deno.FileInfo;
      try {
        info = Deno.statSync(path);
      } catch (error) {
        if (error instanceof Deno.errors.NotFound) return;
        throw error;
      }
      // A device such as /dev/null turns history off.
      if (info.isCharDevice) {
        this.path = undefined;
        return;
      }
      if (!info.isFile) throw new Error("it is not a file");
      if (info.size > MAX_READABLE_BYTES) throw new Error("it is too large");
      const entries = splitRecords(contentsOf(path)).map(decodeRecord);
      for (const entry of entries) if (entry) this.#remember(entry);
      if (entries.includes(null)) {
        this.#warnOnce(
          `history ${
            quoted(path)
          } is damaged; skipped the entries that are not text`,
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
    this.#withFile("write", (path) => append(path, record, entry));
  }

  #remember(entry: string): void {
    if (entry !== this.entries.at(-1)) this.entries.push(entry);
    if (this.entries.length > 2 * MAX_ENTRIES) {
      this.entries.splice(0, MAX_ENTRIES);
    }
  }

  /** Runs `action` on the file, if there is one. A failure becomes a warning. */
  #withFile(verb: string, action: (path: string) => void): void {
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

/** Reads the file, first waiting for any other dc that is trimming it. */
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
  makeFolderFor(path);
  const file = openLocked(path, true);
  if (file === undefined) throw new Error("another program keeps it locked");
  try {
    const { size, mode } = file.statSync();
    if (Deno.build.os !== "windows" && mode! & 0o077) {
      Deno.chmodSync(path, 0o600);
    }
    // On Windows, a locked file cannot be replaced or used through another handle.
    const old = readStart(file, size);
    const records = splitRecords(old);
    if (records.length > 0 && decodeRecord(records.at(-1)!) === entry) return;
    const lacksNewline = size > 0 && old[size - 1] !== NEWLINE;
    const added = lacksNewline
      ? joinBytes([Uint8Array.of(NEWLINE), record])
      : record;
    writeAll(file, added);
    if (size + added.length > MAX_BYTES || records.length >= MAX_ENTRIES) {
      rewrite(file, path, joinBytes(newest([...records, added])));
    }
  } finally {
    file.close();
  }
}

/**
 * The newest records, up to three quarters of the limits, so that the file need
 * not be trimmed again at every entry.
 */
function newest(records: readonly Uint8Array[]): Uint8Array[] {
  const kept: Uint8Array[] = [];
  let room = MAX_BYTES * 0.75;
  for (const record of records.slice(-MAX_ENTRIES * 0.75).reverse()) {
    room -= record.length;
    if (room < 0) break;
    kept.push(record);
  }
  return kept.reverse();
}
