/**
 * Sends jobs and their results over a pipe, in frames of a four-byte length and
 * a body. A long number is sent in pieces of hexadecimal, so that no single
 * step delays Ctrl-C.
 */
import { decodeText, encodeText } from "../../text/bytes.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { JobMessage } from "../../runtime/jobs.ts";
import { bitLength, magnitude } from "../../number/integer/size.ts";
import { bigDigitsOf, fromBig, scaleOf, signOf } from "../../number/decimal.ts";

const PIECE_BITS = 1 << 21;

/** Called between pieces; may yield to the event loop, or throw. */
export type Checkpoint = () => void | Promise<void>;

interface Header {
  readonly details: unknown;
  /** A description of each number, or `null` for a string. */
  readonly values: ({ sign: number; scale: number; pieces: number } | null)[];
}

export class Wire {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  #unread: Uint8Array = new Uint8Array(0);

  constructor(
    input: ReadableStream<Uint8Array>,
    output: WritableStream<Uint8Array>,
  ) {
    this.#reader = input.getReader();
    this.#writer = output.getWriter();
  }

  async send<T>(
    { details, values, bytes }: JobMessage<T>,
    checkpoint: Checkpoint = () => {},
  ): Promise<void> {
    const sizes = values.map((x) =>
      x instanceof DcString ? null : ({
        sign: signOf(x),
        scale: scaleOf(x),
        pieces: Math.ceil(bitLength(bigDigitsOf(x)) / PIECE_BITS) || 1,
      })
    );
    const header = JSON.stringify(
      { details, values: sizes } satisfies Header,
      (key, value) => key === "seed" ? String(value) : value,
    );
    await this.#writeFrame(encodeText(header));
    await this.#writeFrame(bytes);
    const sendPieces = async (x: bigint, count: number): Promise<void> => {
      await checkpoint();
      if (count === 1) return this.#writeFrame(encodeText(x.toString(16)));
      const low = count >> 1;
      await sendPieces(x >> BigInt(low * PIECE_BITS), count - low);
      await sendPieces(BigInt.asUintN(low * PIECE_BITS, x), low);
    };
    for (const [i, x] of values.entries()) {
      if (x instanceof DcString) await this.#writeFrame(x.bytes);
      else await sendPieces(magnitude(bigDigitsOf(x)), sizes[i]!.pieces);
    }
  }

  /** Rejects if the other process has closed the pipe. */
  async receive<T>(checkpoint: Checkpoint = () => {}): Promise<JobMessage<T>> {
    const header: Header = JSON.parse(
      decodeText(await this.#readFrame()),
      (key, value) => key === "seed" ? BigInt(value) : value,
    );
    const bytes = await this.#readFrame();
    const receivePieces = async (count: number): Promise<bigint> => {
      if (count === 1) {
        return BigInt(`0x${decodeText(await this.#readFrame())}`);
      }
      const low = count >> 1;
      const upper = await receivePieces(count - low) <<
        BigInt(low * PIECE_BITS);
      const lower = await receivePieces(low);
      await checkpoint();
      return upper | lower;
    };
    const values: Value[] = [];
    for (const number of header.values) {
      if (number === null) values.push(DcString.of(await this.#readFrame()));
      else {
        const digits = await receivePieces(number.pieces);
        values.push(fromBig(number.sign < 0 ? -digits : digits, number.scale));
      }
    }
    return { details: header.details as T, values, bytes };
  }

  async #writeFrame(body: Uint8Array): Promise<void> {
    await this.#writer.write(
      new Uint8Array(Uint32Array.of(body.length).buffer),
    );
    if (body.length > 0) await this.#writer.write(body);
  }

  async #readFrame(): Promise<Uint8Array> {
    const [length] = new Uint32Array((await this.#readExactly(4)).buffer);
    return this.#readExactly(length);
  }

  async #readExactly(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      if (this.#unread.length === 0) {
        const { value } = await this.#reader.read();
        if (value === undefined) throw new Error("the pipe was closed");
        this.#unread = value;
      }
      const part = this.#unread.subarray(0, length - at);
      bytes.set(part, at);
      at += part.length;
      this.#unread = this.#unread.subarray(part.length);
    }
    return bytes;
  }
}
