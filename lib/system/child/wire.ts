/**
 * Jobs and their results over a pipe: frames of a four-byte length and a body.
 * A long number goes in pieces of hexadecimal, so no step holds up Ctrl-C.
 */
import { decodeText, encodeText } from "../../text/bytes.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { Exchange } from "../../runtime/jobs.ts";
import { bitLength, magnitude } from "../../number/integer/size.ts";
import { bigDigitsOf, fromBig, scaleOf, signOf } from "../../number/decimal.ts";

const PIECE_BITS = 1 << 21;

/** Called between pieces; may yield to the event loop, or throw. */
type Breathe = () => void | Promise<void>;

interface Header {
  readonly details: unknown;
  /** `null` for a string. */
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
    { details, values, bytes }: Exchange<T>,
    breathe: Breathe = () => {},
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
    await this.#write(encodeText(header));
    await this.#write(bytes);
    const sendPieces = async (x: bigint, count: number): Promise<void> => {
      await breathe();
      if (count === 1) return this.#write(encodeText(x.toString(16)));
      const low = count >> 1;
      await sendPieces(x >> BigInt(low * PIECE_BITS), count - low);
      await sendPieces(BigInt.asUintN(low * PIECE_BITS, x), low);
    };
    for (const [i, x] of values.entries()) {
      if (x instanceof DcString) await this.#write(x.bytes);
      else await sendPieces(magnitude(bigDigitsOf(x)), sizes[i]!.pieces);
    }
  }

  /** Rejects if the other side has gone. */
  async receive<T>(breathe: Breathe = () => {}): Promise<Exchange<T>> {
    const header: Header = JSON.parse(
      decodeText(await this.#read()),
      (key, value) => key === "seed" ? BigInt(value) : value,
    );
    const bytes = await this.#read();
    const receivePieces = async (count: number): Promise<bigint> => {
      if (count === 1) return BigInt(`0x${decodeText(await this.#read())}`);
      const low = count >> 1;
      const upper = await receivePieces(count - low) <<
        BigInt(low * PIECE_BITS);
      const lower = await receivePieces(low);
      await breathe();
      return upper | lower;
    };
    const values: Value[] = [];
    for (const number of header.values) {
      if (number === null) values.push(DcString.of(await this.#read()));
      else {
        const size = await receivePieces(number.pieces);
        values.push(fromBig(number.sign < 0 ? -size : size, number.scale));
      }
    }
    return { details: header.details as T, values, bytes };
  }

  async #write(body: Uint8Array): Promise<void> {
    await this.#writer.write(
      new Uint8Array(Uint32Array.of(body.length).buffer),
    );
    if (body.length > 0) await this.#writer.write(body);
  }

  async #read(): Promise<Uint8Array> {
    const [length] = new Uint32Array((await this.#exactly(4)).buffer);
    return this.#exactly(length);
  }

  async #exactly(length: number): Promise<Uint8Array> {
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
