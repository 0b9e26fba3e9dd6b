/** Seeded random integers, from the SplitMix64 generator. */
import { bitLength } from "../../number/integer/size.ts";
import {
  bigDigitsOf,
  limbsIn,
  type Num,
  scaleOf,
} from "../../number/decimal.ts";
import { charge, quotientCost, spend } from "../../number/integer/meter.ts";

export const MAX_RANDOM = 2n ** 64n - 1n;
const STRIDE = 0x9e3779b97f4a7c15n;
const LARGEST_64_BIT_PRIME = 2n ** 64n - 59n;

function low64(x: bigint): bigint {
  return BigInt.asUintN(64, x);
}

export class Random {
  /** The generator's whole state, so `J` and `j` resume a sequence. */
  seed: bigint = BigInt(Math.floor(Math.random() * 2 ** 53));
  /** The seed was set, or a number drawn; until then the seed is arbitrary. */
  isInUse = false;

  /** Accepts any number; an integer up to `MAX_RANDOM` is kept as it is. */
  setSeed(x: Num): void {
    const digits = bigDigitsOf(x);
    charge(quotientCost(limbsIn(x), 1));
    const folded = digits === low64(digits)
      ? digits
      : digits % LARGEST_64_BIT_PRIME * 3n;
    this.isInUse = true;
    this.seed = low64(folded + BigInt(scaleOf(x)) * 0x2545f4914f6cdd1dn);
  }

  next(): bigint {
    this.isInUse = true;
    let x = this.seed = low64(this.seed + STRIDE);
    x = low64((x ^ x >> 30n) * 0xbf58476d1ce4e5b9n);
    x = low64((x ^ x >> 27n) * 0x94d049bb133111ebn);
    return x ^ x >> 31n;
  }

  /** Every integer below `bound` is equally likely. */
  below(bound: bigint): bigint {
    if (bound <= 1n) return 0n;
    const bits = bitLength(bound - 1n);
    spend(bits / 2, 0);
    for (;;) {
      const candidate = this.#bits(bits);
      if (candidate < bound) return candidate;
    }
  }

  #bits(count: number): bigint {
    if (count <= 64) return this.next() >> BigInt(64 - count);
    const low = count >> 1;
    return this.#bits(count - low) << BigInt(low) | this.#bits(low);
  }
}
