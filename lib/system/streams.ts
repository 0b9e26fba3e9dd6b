/** Writing to standard output and standard error. */
import { SystemError } from "../language/errors.ts";
import { NEWLINE } from "../language/syntax.ts";
import { encodeText } from "../text/bytes.ts";
import { openFlags, openLibc, reasonFor, sleep } from "./environment.ts";

/** Whoever read our output has left, as in `dc | head`. */
export class ReaderGone extends Error {}

const IS_WINDOWS = Deno.build.os === "windows";
/** A pipe takes so many bytes whole or not at all, and Deno's line buffer holds them. */
const PIECE = Deno.build.os === "linux" ? 1023 : 512;
/** For less than this, opening the C library would cost more than it saves. */
const WORTH_LIBC = 64 * 1024;

/** The bits of a descriptor's flags that are both 0 for reading alone. */
const ACCESS_MODE = 3;
const NON_BLOCKING = 0o4000;

const WRITE = {
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
} as const;
let libc: ReturnType<typeof openLibc<typeof WRITE>> | undefined;

/** Turns bytes that are not UTF-8 into U+FFFD. A character may span two calls. */
export function utf8Repairer(): (bytes: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => encodeText(decoder.decode(bytes, { stream: true }));
}

/** The most whole lines that make one piece, or else part of a line. */
function wholeLines(bytes: Uint8Array): Uint8Array {
  const most = bytes.subarray(0, PIECE);
  return most.subarray(0, most.lastIndexOf(NEWLINE) + 1 || PIECE);
}

/** A newline alone, or else text without one. */
function partOfLine(bytes: Uint8Array): Uint8Array {
  const most = bytes.subarray(0, PIECE);
  const newline = most.indexOf(NEWLINE);
  return newline < 0 ? most : most.subarray(0, newline || 1);
}

/**
 * When a non-blocking descriptor fills up in mid-write, Deno throws without
 * saying how much it wrote. So bytes go through the C library, which says, or
 * in pieces whose fate can be known.
 */
export class Stream {
  #written = 0;
  /** A terminal, or known to be non-blocking: it may take any part of a write. */
  #takesParts = false;
  readonly #repair: ((bytes: Uint8Array) => Uint8Array) | undefined;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly name: string,
  ) {
    // A Windows console refuses any other bytes.
    if (IS_WINDOWS && this.#stream.isTerminal()) {
      this.#repair = utf8Repairer();
    }
  }

  get #stream(): typeof Deno.stdout {
    return this.descriptor === 1 ? Deno.stdout : Deno.stderr;
  }

  text(text: string): void {
    this.write(encodeText(text));
  }

  write(given: Uint8Array): void {
    const bytes = this.#repair?.(given) ?? given;
    if (bytes.length === 0) return;
    try {
      if (this.#written === 0) this.#examine();
      this.#written += bytes.length;
      for (let at = 0; at < bytes.length;) {
        const rest = bytes.subarray(at);
        at += this.#throughLibc(rest) || this.#throughDeno(rest);
      }
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) throw new ReaderGone();
      const message = `cannot write to ${this.name}: ${reasonFor(error)}`;
      const stream = this.descriptor === 1 ? "stdout" : "stderr";
      throw new SystemError(message, "cannotWrite", stream);
    }
  }

  /** Returns the count written. After a failure, Deno meets it too and names it. */
  #throughLibc(bytes: Uint8Array): number {
    if (!this.#takesParts && this.#written < WORTH_LIBC) return 0;
    if (libc === undefined) libc = openLibc(WRITE);
    const count = libc?.write(
      this.descriptor,
      bytes as BufferSource,
      BigInt(bytes.length),
    );
    return Math.max(Number(count ?? 0), 0);
  }

  /** Returns the count written. */
  #throughDeno(bytes: Uint8Array): number {
    const piece = this.#takesParts ? partOfLine(bytes) : wholeLines(bytes);
    const count = this.#unlessFull(piece);
    if (count !== undefined) return count;
    this.#takesParts = true;
    // Deno's buffer for standard output keeps an unfinished line, and the rest
    // of lines that were written in part. Writing nothing sends what it keeps.
    const isFlushed = (): boolean =>
      this.#unlessFull(piece.subarray(0, 0)) !== undefined;
    const isKept = this.descriptor === 1 &&
      (piece.at(-1) !== NEWLINE || !isFlushed());
    do sleep(1); while (isKept && !isFlushed());
    return isKept ? piece.length : 0;
  }

  #unlessFull(piece: Uint8Array): number | undefined {
    try {
      return this.#stream.writeSync(piece);
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") throw error;
    }
  }

  #examine(): void {
    const flags = openFlags(this.descriptor);
    // Deno reports success for a descriptor that is not open for writing.
    if (flags !== undefined && (flags & ACCESS_MODE) === 0) {
      throw new Error("it is read-only");
    }
    this.#takesParts = ((flags ?? 0) & NON_BLOCKING) !== 0 ||
      !IS_WINDOWS && this.#stream.isTerminal();
  }
}

export const stdout: Stream = new Stream(1, "standard output");
export const stderr: Stream = new Stream(2, "standard error");
