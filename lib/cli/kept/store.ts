/** The names that outlast a run: where their file is, and reading and changing it safely. */
import type { Meanings } from "../../infix/values/definitions.ts";
import { NEWLINE } from "../../language/syntax.ts";
import { type KeptNames, redefined } from "../../machine/state/dictionary.ts";
import {
  environment,
  homeFolder,
  isGranted,
  quoted,
  reasonFor,
} from "../../system/environment.ts";
import {
  statIfExists,
  updateAtomically,
  userFilePath,
} from "../../system/files.ts";
import { encodeText, joinBytes, visible } from "../../text/bytes.ts";
import { FORMAT_LINE, type KeptLine, linesOf } from "./format.ts";

/** A larger file is probably not dc's. */
const MAX_BYTES = 64 << 20;
const MAX_REPORTED_LINES = 10;

/** `undefined` if kept names are off, or have no folder to go in. */
export function keptPath(): string | undefined {
  const place = {
    file: "names",
    variable: "DC_NAMES",
    base: "XDG_DATA_HOME",
    inHome: ".local/share",
  };
  return userFilePath(place, Deno.build.os, environment, homeFolder());
}

export class NameStore implements KeptNames {
  /** Whether to notice changes that another prompt makes. A script reads the file once. */
  isWatching = false;
  /** What is wrong with the file, as of the last reading. */
  problems: string[] = [];
  #names: Map<string, Meanings> | undefined;
  /** The size, time and inode of the file that was read. */
  #version = "";

  constructor(
    readonly path: string | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  /** The file is read on first use, and only that reading gives warnings. */
  all(): ReadonlyMap<string, Meanings> {
    const isFirst = this.#names === undefined;
    if (isFirst || this.isWatching) this.#read();
    if (isFirst) this.problems.forEach(this.warn);
    return this.#names!;
  }

  #read(): void {
    const { path } = this;
    this.#names ??= new Map();
    if (path === undefined || !isGranted({ name: "read", path })) return;
    try {
      const info = statIfExists(path);
      const version = `${info?.size} ${info?.mtime?.getTime()} ${info?.ino}`;
      if (version === this.#version) return;
      this.#version = version;
      this.#take([]);
      // A device such as /dev/null turns kept names off.
      if (info === undefined || info.isCharDevice) return;
      if (!info.isFile) throw new Error("it is not a file");
      if (info.size > MAX_BYTES) throw new Error("it is too large");
      this.#take(linesOf(Deno.readFileSync(path)));
    } catch (error) {
      this.problems = [
        `cannot read the kept names in ${quoted(path)}: ${reasonFor(error)}`,
      ];
    }
  }

  #take(lines: readonly KeptLine[]): void {
    const names = this.#names = new Map<string, Meanings>();
    const problems: string[] = [];
    lines.forEach(({ name, definition, damage }, at) => {
      if (name) names.set(name, redefined(names.get(name) ?? [], definition!));
      if (damage) {
        problems.push(
          `${visible(this.path!)}:${at + 1}: skipped a damaged line: ${damage}`,
        );
      }
    });
    const more = problems.splice(MAX_REPORTED_LINES).length;
    this.problems = more > 0
      ? [...problems, `skipped ${more} more damaged lines`]
      : problems;
  }

  /** Removes the lines of the names `removed`, and appends `added`. Other lines stay as they are. */
  update(removed: readonly string[], added: readonly KeptLine[]): void {
    updateAtomically(this.path!, (old) => {
      const lines = old.length > 0
        ? linesOf(old)
        : [{ bytes: encodeText(FORMAT_LINE) }];
      const staying = lines.filter(({ name }) =>
        name === undefined || !removed.includes(name)
      );
      const bytes = joinBytes(
        [...staying, ...added].flatMap((
          { bytes },
        ) => [bytes, Uint8Array.of(NEWLINE)]),
      );
      if (bytes.length > MAX_BYTES) throw new Error("it would be too large");
      return bytes;
    });
    this.#version = "";
    this.#read();
  }
}
