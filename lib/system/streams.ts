/** Writing to standard output and standard error. */
import { FatalError } from "../language/errors.ts";
import { NEWLINE } from "../language/syntax.ts";
import { encodeText } from "../text/bytes.ts";
import { reasonFor, seesProc, sleep } from "./environment.ts";

/** Whoever read our output has left, as in `dc | head`. */
export class ReaderGone extends Error {}

/** A pipe takes this many bytes whole or not at all. */
const ATOMIC_WRITE = Deno.build.os === "linux" ? 4096 : 512;
/** Deno holds a shorter unfinished line in a buffer for standard output. */
const LINE_BUFFER = 1024;

/** Turns bytes that are not UTF-8 into U+FFFD. A character may span two calls. */
export function utf8Repairer(): (bytes: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => encodeText(decoder.decode(bytes, { stream: true }));
}

function isFileOrNull(link: string): boolean {
  return Deno.statSync(link).isFile || Deno.readLinkSync(link) === "/dev/null";
}

export class Stream {
  #checked = false;
  #isFile: boolean | undefined;
  readonly #repair: ((bytes: Uint8Array) => Uint8Array) | undefined;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly name: string,
  ) {
    // A Windows console refuses any other bytes.
    if (Deno.build.os === "windows" && this.#stream.isTerminal()) {
      this.#repair = utf8Repairer();
    }
  }

  get #stream(): typeof Deno.stdout {
    return this.descriptor === 1 ? Deno.stdout : Deno.stderr;
  }

  text(text: string): void {
    this.write(encodeText(text));
  }

  /**
   * When a non-blocking descriptor fills up in mid-write, Deno throws without
   * saying how much it wrote. So each piece is one that cannot be half written.
   */
  write(given: Uint8Array): void {
    const bytes = this.#repair?.(given) ?? given;
    try {
      if (!this.#checked && bytes.length > 0) this.#requireWritable();
      const isLong = bytes.length > ATOMIC_WRITE;
      const size = isLong && this.#neverWaits() ? Infinity : ATOMIC_WRITE;
      for (let at = 0; at < bytes.length;) {
        const most = bytes.subarray(at, at + size);
        const piece = most.subarray(
          0,
          most.lastIndexOf(NEWLINE) + 1 || Infinity,
        );
        at += this.#writePiece(piece);
      }
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) throw new ReaderGone();
      throw new FatalError(`cannot write to ${this.name}: ${reasonFor(error)}`);
    }
  }

  #writePiece(piece: Uint8Array): number {
    let buffered = 0;
    for (;;) {
      try {
        return buffered + this.#stream.writeSync(piece.subarray(buffered));
      } catch (error) {
        if ((error as { code?: string }).code !== "EAGAIN") throw error;
        const held = this.descriptor === 1 && piece.length < LINE_BUFFER &&
          piece.at(-1) !== NEWLINE;
        // Writing nothing then sends what Deno holds.
        if (held) buffered = piece.length;
        sleep(1);
      }
    }
  }

  /** A file or the null device, which takes any amount at once. */
  #neverWaits(): boolean {
    try {
      return this.#isFile ??= seesProc() &&
        isFileOrNull(`/proc/self/fd/${this.descriptor}`);
    } catch {
      return this.#isFile = false;
    }
  }

  /** Deno reports success for a descriptor that is not open for writing. */
  #requireWritable(): void {
    this.#checked = true;
    if (!seesProc()) return;
    let mode: number | null;
    try {
      mode = Deno.lstatSync(`/proc/self/fd/${this.descriptor}`).mode;
    } catch {
      return;
    }
    if (mode !== null && !(mode & 0o200)) throw new Error("it is read-only");
  }
}

export const stdout: Stream = new Stream(1, "standard output");
export const stderr: Stream = new Stream(2, "standard error");
