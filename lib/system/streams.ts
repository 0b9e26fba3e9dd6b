/** Writing to standard output and standard error. */
import { SystemError } from "../language/errors.ts";
import { NEWLINE } from "../language/syntax.ts";
import { encodeText } from "../text/bytes.ts";
import {
  O_NONBLOCK,
  openFlags,
  openLibc,
  reasonFor,
  sleep,
} from "./environment.ts";

/** The process that read our output has closed the pipe, as in `dc | head`. */
export class ReaderGone extends Error {}

const IS_WINDOWS = Deno.build.os === "windows";
/** A write of this size to a pipe is atomic, and fits in Deno's line buffer. */
const PIECE_BYTES = Deno.build.os === "linux" ? 1023 : 512;
/** For less output, loading the C library costs more time than it saves. */
const LIBC_THRESHOLD_BYTES = 64 * 1024;

/** These bits of a descriptor's flags are 0 if it is read-only. */
const O_ACCMODE = 3;

const WRITE = {
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
} as const;
let libc: ReturnType<typeof openLibc<typeof WRITE>> | undefined;

/** Turns bytes that are not UTF-8 into U+FFFD. A character may span two calls. */
export function utf8Repairer(): (bytes: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => encodeText(decoder.decode(bytes, { stream: true }));
}

/** The whole lines that fit in one piece, or else the start of a long line. */
function wholeLines(bytes: Uint8Array): Uint8Array {
  const piece = bytes.subarray(0, PIECE_BYTES);
  return piece.subarray(0, piece.lastIndexOf(NEWLINE) + 1 || PIECE_BYTES);
}

/** The next piece, which is either a single newline or has no newline. */
function partOfLine(bytes: Uint8Array): Uint8Array {
  const piece = bytes.subarray(0, PIECE_BYTES);
  const newline = piece.indexOf(NEWLINE);
  return newline < 0 ? piece : piece.subarray(0, newline || 1);
}

/**
 * An output stream. When a non-blocking descriptor fills up during a write,
 * Deno throws without reporting how much it wrote. So bytes are written through
 * the C library, which does report it, or in pieces small enough for the
 * outcome to be known.
 */
export class Stream {
  #written = 0;
  /** Set for a terminal or a descriptor that is known to be non-blocking. */
  #mayWritePartially = false;
  readonly #repair: ((bytes: Uint8Array) => Uint8Array) | undefined;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly name: string,
  ) {
    // A Windows console rejects bytes that are not UTF-8.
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
      if (this.#written === 0) this.#checkDescriptor();
      this.#written += bytes.length;
      for (let at = 0; at < bytes.length;) {
        const rest = bytes.subarray(at);
        at += this.#writeWithLibc(rest) || this.#writeWithDeno(rest);
      }
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) throw new ReaderGone();
      const message = `cannot write to ${this.name}: ${reasonFor(error)}`;
      const stream = this.descriptor === 1 ? "stdout" : "stderr";
      throw new SystemError(message, "cannotWrite", stream);
    }
  }

  /** Returns the count written, or 0 to let Deno retry and name the error. */
  #writeWithLibc(bytes: Uint8Array): number {
    if (!this.#mayWritePartially && this.#written < LIBC_THRESHOLD_BYTES) {
      return 0;
    }
    if (libc === undefined) libc = openLibc(WRITE);
    const count = libc?.write(
      this.descriptor,
      bytes as BufferSource,
      BigInt(bytes.length),
    );
    return Math.max(Number(count ?? 0), 0);
  }

  /** Returns the count written. */
  #writeWithDeno(bytes: Uint8Array): number {
    const piece = this.#mayWritePartially
      ? partOfLine(bytes)
      : wholeLines(bytes);
    const count = this.#tryWrite(piece);
    if (count !== undefined) return count;
    this.#mayWritePartially = true;
    // Deno's buffer for standard output keeps an unfinished line, and the rest
    // of a partial write. An empty write flushes that buffer.
    const isFlushed = (): boolean =>
      this.#tryWrite(piece.subarray(0, 0)) !== undefined;
    const isBuffered = this.descriptor === 1 &&
      (piece.at(-1) !== NEWLINE || !isFlushed());
    sleep(1);
    while (isBuffered && !isFlushed()) sleep(1);
    return isBuffered ? piece.length : 0;
  }

  /** Returns the count written, or `undefined` if the descriptor is full. */
  #tryWrite(piece: Uint8Array): number | undefined {
    try {
      return this.#stream.writeSync(piece);
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") throw error;
    }
  }

  #checkDescriptor(): void {
    const flags = openFlags(this.descriptor);
    // Deno reports success for a descriptor that is not open for writing.
    if (flags !== undefined && (flags & O_ACCMODE) === 0) {
      throw new Error("it is read-only");
    }
    this.#mayWritePartially = ((flags ?? 0) & O_NONBLOCK) !== 0 ||
      !IS_WINDOWS && this.#stream.isTerminal();
  }
}

export const stdout: Stream = new Stream(1, "standard output");
export const stderr: Stream = new Stream(2, "standard error");
