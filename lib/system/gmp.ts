/**
 * The system's GMP as an engine for long integers. Only its `mpz` functions are
 * used. They allocate their own results, so we cannot undersize a buffer.
 */
import type { Engine, Run } from "../number/integer/engine.ts";
import { environment, isGranted } from "./environment.ts";
import { decodeText, writeAscii } from "../text/bytes.ts";

const MULTIARCH = `${Deno.build.arch}-linux-gnu`;

/** Absolute paths, because the loader might search the working folder. */
export const LIBRARY_PATHS: Readonly<Record<string, readonly string[]>> = {
  linux: [
    `/usr/lib/${MULTIARCH}`,
    `/lib/${MULTIARCH}`,
    "/usr/lib64",
    "/usr/lib",
    "/usr/local/lib",
    "/home/linuxbrew/.linuxbrew/lib",
  ].map((folder) => `${folder}/libgmp.so.10`),
  // Homebrew on Apple silicon, Homebrew on Intel, and MacPorts.
  darwin: ["/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"]
    .map((folder) => `${folder}/libgmp.10.dylib`),
};

/** The FFI type of an `mpz_t` parameter. */
const Z = "buffer";
const SYMBOLS = {
  __gmp_version: { type: "pointer" },
  __gmpz_init: { parameters: [Z], result: "void" },
  __gmpz_clear: { parameters: [Z], result: "void" },
  __gmpz_import: {
    parameters: [Z, "usize", "i32", "usize", "i32", "usize", "buffer"],
    result: "void",
  },
  __gmpz_export: {
    parameters: ["buffer", "pointer", "i32", "usize", "i32", "usize", Z],
    result: "void",
  },
  __gmpz_sizeinbase: { parameters: [Z, "i32"], result: "usize" },
  __gmpz_get_str: { parameters: ["buffer", "i32", Z], result: "void" },
  __gmpz_set_str: { parameters: [Z, "buffer", "i32"], result: "i32" },
  __gmpz_mul: { parameters: [Z, Z, Z], result: "void" },
  __gmpz_tdiv_q: { parameters: [Z, Z, Z], result: "void" },
  __gmpz_tdiv_r: { parameters: [Z, Z, Z], result: "void" },
  __gmpz_tdiv_qr: { parameters: [Z, Z, Z, Z], result: "void" },
  __gmpz_sqrt: { parameters: [Z, Z], result: "void" },
  __gmpz_pow_ui: { parameters: [Z, Z, "usize"], result: "void" },
  __gmpz_powm: { parameters: [Z, Z, Z, Z], result: "void" },
  __gmpz_gcd: { parameters: [Z, Z, Z], result: "void" },
  __gmpz_invert: { parameters: [Z, Z, Z], result: "i32" },
  __gmpz_addmul: { parameters: [Z, Z, Z], result: "void" },
  __gmpz_mul_si: { parameters: [Z, Z, "isize"], result: "void" },
  __gmpz_swap: { parameters: [Z, Z], result: "void" },
} as const;

type Library = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

/** Returns `undefined`, with no prompt or message, if GMP is unavailable. */
export function openGmp(): Engine | undefined {
  if (environment("DC_GMP") === "0" || !("fromHex" in Uint8Array)) return;
  for (const path of LIBRARY_PATHS[Deno.build.os] ?? []) {
    if (!isGranted({ name: "ffi", path })) continue;
    try {
      return new Gmp(Deno.dlopen(path, SYMBOLS).symbols);
    } catch {
      // The library is missing, or is built for another architecture.
    }
  }
}

/** An `mpz_t`, and the value that it is known to hold. */
interface Slot {
  readonly z: Uint8Array;
  value: bigint | undefined;
}

/** More slots than any operation uses at once. */
const SLOTS = 8;
/** GMP's copy of a larger number is freed as soon as the operation ends. */
const MAX_KEPT_BYTES = 16e6;
const LIMB_BYTES = 8n;

class Gmp implements Engine {
  /** Most recently used first. A result is often the next operand. */
  readonly #slots: Slot[] = [];
  readonly #scratch = new Uint8Array(1 << 16);
  #holdsLargeNumber = false;

  get name(): string {
    try {
      const pointer = new Deno.UnsafePointerView(this.gmp.__gmp_version!);
      return `GMP ${Deno.UnsafePointerView.getCString(pointer.getPointer()!)}`;
    } catch {
      // A permission for one library does not allow following a pointer.
      return "GMP";
    }
  }

  constructor(private readonly gmp: Library) {
    while (this.#slots.length < SLOTS) {
      const z = new Uint8Array(new ArrayBuffer(128));
      gmp.__gmpz_init(z);
      this.#slots.push({ z, value: undefined });
    }
  }

  #moveToFront(at: number): Slot {
    const slots = this.#slots;
    const slot = slots[at];
    for (; at > 0; at--) slots[at] = slots[at - 1];
    slots[0] = slot;
    return slot;
  }

  /** Takes the least recently used slot for a new value. */
  #freshSlot(): Slot {
    const slot = this.#moveToFront(SLOTS - 1);
    slot.value = undefined;
    return slot;
  }

  /** A buffer that is valid until the next call. */
  #buffer(length: number): Uint8Array {
    this.#holdsLargeNumber ||= length > MAX_KEPT_BYTES;
    return length <= this.#scratch.length
      ? this.#scratch.subarray(0, length)
      : new Uint8Array(length);
  }

  #import(value: bigint): Uint8Array {
    const at = this.#slots.findIndex((slot) => slot.value === value);
    if (at >= 0) return this.#moveToFront(at).z;
    const hex = value.toString(16);
    const limbs = Math.ceil(hex.length / 16);
    const head = hex.length - 16 * (limbs - 1);
    const bytes = this.#buffer(8 * limbs);
    bytes.setFromHex(hex.slice(0, head).padStart(16, "0"));
    bytes.subarray(8).setFromHex(hex.slice(head));
    const slot = this.#freshSlot();
    this.gmp.__gmpz_import(slot.z, BigInt(limbs), 1, LIMB_BYTES, 1, 0n, bytes);
    slot.value = value;
    return slot.z;
  }

  #export(slot: Slot): bigint {
    const limbs = Math.ceil(Number(this.gmp.__gmpz_sizeinbase(slot.z, 2)) / 64);
    // GMP writes nothing for zero, so clear the first limb.
    const bytes = this.#buffer(8 * limbs).fill(0, 0, 8);
    this.gmp.__gmpz_export(bytes, null, 1, LIMB_BYTES, 1, 0n, slot.z);
    slot.value = BigInt(`0x${bytes.toHex()}`);
    return slot.value;
  }

  /** Ends an operation, freeing GMP's memory if the numbers were very large. */
  #finish<T>(result: T): T {
    if (!this.#holdsLargeNumber) return result;
    this.#holdsLargeNumber = false;
    for (const slot of this.#slots) {
      this.gmp.__gmpz_clear(slot.z);
      this.gmp.__gmpz_init(slot.z);
      slot.value = undefined;
    }
    return result;
  }

  #compute(
    operation: (result: Uint8Array, ...operands: Uint8Array[]) => unknown,
    ...operands: bigint[]
  ): bigint {
    const imported = operands.map((operand) => this.#import(operand));
    const result = this.#freshSlot();
    operation(result.z, ...imported);
    return this.#finish(this.#export(result));
  }

  product(a: bigint, b: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_mul, a, b);
  }

  quotient(a: bigint, b: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_tdiv_q, a, b);
  }

  remainder(a: bigint, b: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_tdiv_r, a, b);
  }

  quotientAndRemainder(a: bigint, b: bigint): [bigint, bigint] {
    const [x, y] = [this.#import(a), this.#import(b)];
    const [whole, rest] = [this.#freshSlot(), this.#freshSlot()];
    this.gmp.__gmpz_tdiv_qr(whole.z, rest.z, x, y);
    return this.#finish([this.#export(whole), this.#export(rest)]);
  }

  squareRoot(x: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_sqrt, x);
  }

  power(base: bigint, exponent: number): bigint {
    return this.#compute(
      (result, x) => this.gmp.__gmpz_pow_ui(result, x, BigInt(exponent)),
      base,
    );
  }

  modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_powm, base, exponent, modulus);
  }

  toDigitString(x: bigint, base: number): string {
    const z = this.#import(x);
    // The count may be one too many. GMP asks for room for a sign and a NUL.
    const count = Number(this.gmp.__gmpz_sizeinbase(z, base));
    const text = this.#buffer(count + 2);
    this.gmp.__gmpz_get_str(text, -base, z);
    const length = text[count - 1] === 0 ? count - 1 : count;
    return this.#finish(decodeText(text.subarray(0, length)));
  }

  fromDigitString(digits: string, base: number): bigint {
    const text = this.#buffer(digits.length + 1);
    writeAscii(digits, text, 0);
    text[digits.length] = 0;
    return this.#compute((z) => this.gmp.__gmpz_set_str(z, text, base));
  }

  gcd(a: bigint, b: bigint): bigint {
    return this.#compute(this.gmp.__gmpz_gcd, a, b);
  }

  modularInverse(x: bigint, modulus: bigint): bigint {
    let exists = false;
    const inverse = this.#compute(
      (result, a, m) => exists = this.gmp.__gmpz_invert(result, a, m) !== 0,
      x,
      modulus,
    );
    return exists ? inverse : 0n;
  }

  sumOfRuns(runs: readonly Run[]): [bigint, bigint] {
    const { gmp } = this;
    // The recursion holds more numbers than there are slots, so it has its own.
    const spare: Uint8Array[] = [];
    const load = (value: bigint): Uint8Array => {
      const z = spare.pop() ?? new Uint8Array(new ArrayBuffer(128));
      const sign = value < 0n ? -1n : 1n;
      gmp.__gmpz_init(z);
      gmp.__gmpz_mul_si(z, this.#import(sign * value), sign);
      return z;
    };
    const release = (z: Uint8Array): void => {
      gmp.__gmpz_clear(z);
      spare.push(z);
    };
    const join = (from: number, to: number): Uint8Array[] => {
      if (to - from === 1) return runs[from].map(load);
      const middle = (from + to) >> 1;
      const [sum, denominator, numerator] = join(from, middle);
      const right = join(middle, to);
      gmp.__gmpz_mul(sum, sum, right[1]);
      gmp.__gmpz_addmul(sum, numerator, right[0]);
      gmp.__gmpz_mul(denominator, denominator, right[1]);
      if (to < runs.length) gmp.__gmpz_mul(numerator, numerator, right[2]);
      right.forEach(release);
      return [sum, denominator, numerator];
    };
    const total = join(0, runs.length);
    const [sum, denominator] = total.slice(0, 2)
      .map((z) => this.#compute((result) => gmp.__gmpz_swap(result, z)));
    total.forEach(release);
    return [sum, denominator];
  }
}
