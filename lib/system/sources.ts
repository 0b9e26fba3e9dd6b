/** Where program text comes from: expressions, files and standard input. */
import {
  FILE_TOO_LONG,
  LineReader,
  MAX_FILE_BYTES,
} from "../language/lines.ts";
import type { Syntax } from "../language/syntax.ts";
import { encodeText, joinBytes, visible } from "../text/bytes.ts";
import {
  homeFolder,
  isGranted,
  O_NONBLOCK,
  openFlags,
  quoted,
  reasonFor,
  requireAccess,
  UsageError,
} from "./environment.ts";

export interface Readable {
  /** Sleeps until a read would not have to wait. */
  ready?(): Promise<void>;
  /** Seeks back, and returns whether that was possible. */
  rewind?(bytes: number): Promise<boolean>;
  readSync(buffer: Uint8Array): number | null;
  read(buffer: Uint8Array): Promise<number | null>;
}

/** Lets the host choose the blocking or interruptible form of a call. */
export type Waiter = <T>(
  blocking: () => T,
  interruptible: () => Promise<T>,
) => T | Promise<T>;

const CHUNK_BYTES = 1 << 16;

/** A line reader, and the file that fills it. */
export class Feed {
  #chunk: Uint8Array | undefined;

  constructor(
    readonly reader: LineReader,
    private readonly file: Readable | null = null,
    readonly close: () => void = () => {},
  ) {}

  /**
   * Reads one chunk. Returns `false` if the input had already ended. Once a
   * word has read data from the input, the program text counts as ended too,
   * and only a read that the program requested (`?` or a word) gets more.
   */
  async fill(wait: Waiter, isRequested = false): Promise<boolean> {
    const { file, reader } = this;
    if (reader.holdsData && !isRequested) return false;
    if (file === null || reader.ended) return false;
    const chunk = this.#chunk ??= new Uint8Array(CHUNK_BYTES);
    await file.ready?.();
    const count = await tryRead(
      reader.name,
      () => wait(() => file.readSync(chunk), () => file.read(chunk)),
    );
    if (count === null) reader.end();
    else reader.push(chunk.subarray(0, count));
    return true;
  }

  /** Seeks back over the unused input, so that the next process can read it. */
  async rewindUnused(): Promise<void> {
    const { file, reader } = this;
    const { unused } = reader;
    if (unused === 0 || await file?.rewind?.(unused)) reader.dropUnused();
  }
}

/** Thrown through whatever is running when the user interrupts it. */
export class Interrupted extends Error {}

/** Runs `call`, and reports a failure as "cannot read NAME". */
async function tryRead<T>(name: string, call: () => T): Promise<Awaited<T>> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    const message = `cannot read ${quoted(name)}: ${reasonFor(error)}`;
    const problem = error instanceof Deno.errors.IsADirectory
      ? "isDirectory"
      : "cannotRead";
    throw new UsageError(message, problem, visible(name));
  }
}

export async function expressionFeed(
  syntax: Syntax,
  name: string,
  text: string,
  isArgument: boolean,
): Promise<Feed> {
  const bytes = isArgument && text.includes("\ufffd")
    ? (await import("./raw_arguments.ts")).originalBytes(text, name)
    : encodeText(text);
  const reader = new LineReader(syntax, name).pushAll(bytes);
  reader.isExpression = true;
  return new Feed(reader);
}

export function stdinFeed(syntax: Syntax): Feed {
  let awaitInput: (() => void) | null | undefined;
  return new Feed(new LineReader(syntax, "<stdin>"), {
    // Without this wait, Deno would busy-loop on a non-blocking descriptor.
    async ready() {
      if (awaitInput === undefined) {
        awaitInput = (openFlags(0) ?? 0) & O_NONBLOCK
          ? (await import("./libc.ts")).awaitInput
          : null;
      }
      awaitInput?.();
    },
    rewind: async (bytes) => (await import("./libc.ts")).rewindInput(bytes),
    readSync: (buffer) => Deno.stdin.readSync(buffer),
    read: (buffer) => Deno.stdin.read(buffer),
  });
}

/** These paths need --allow-all to open, so dc reads standard input instead. */
export function namesStdin(path: string): boolean {
  return ["/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].includes(path);
}

function open(path: string, wait: Waiter): Promise<Deno.FsFile> {
  return tryRead(path, () => {
    requireAccess("read", path);
    return wait(() => Deno.openSync(path), () => Deno.open(path));
  });
}

export async function fileFeed(
  syntax: Syntax,
  path: string,
  wait: Waiter,
): Promise<Feed> {
  const file = await open(path, wait);
  return new Feed(new LineReader(syntax, path), file, () => file.close());
}

/** Reads in chunks, so that an endless file meets the limit or Ctrl-C. */
export async function readWhole(
  path: string,
  wait: Waiter,
): Promise<Uint8Array> {
  const file = await open(path, wait);
  const chunk = new Uint8Array(CHUNK_BYTES);
  const parts: Uint8Array[] = [];
  return tryRead(path, async () => {
    for (let length = 0; length <= MAX_FILE_BYTES;) {
      const count = await wait(
        () => file.readSync(chunk),
        () => file.read(chunk),
      );
      if (count === null) return joinBytes(parts);
      parts.push(chunk.slice(0, count));
      length += count;
    }
    throw new Error(FILE_TOO_LONG);
  }).finally(() => file.close());
}

/** Whether the path exists, is not a folder, and Deno may read it. */
export function isFile(path: string): boolean {
  try {
    return isGranted({ name: "read", path }) &&
      !Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/** The path of `~/.dcrc`, if there is such a file. */
export function startupFile(): string | undefined {
  const home = homeFolder();
  const path = `${home}/.dcrc`;
  return home !== undefined && isFile(path) ? path : undefined;
}
