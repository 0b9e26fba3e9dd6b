/** Greatest common divisors, modular arithmetic and the primality test. */
import {
  absolute,
  add,
  divide,
  divideByZero,
  multiply,
  remainder,
  requireInteger,
} from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  limbsIn,
  type Num,
  signOf,
} from "../number/decimal.ts";
import {
  charge,
  productCost,
  quotientCost,
  spend,
} from "../number/integer/meter.ts";
import * as integer from "../number/integer/operations.ts";
import { bitLength, limbsOf } from "../number/integer/size.ts";
import { outsideDomain } from "./enclosure.ts";
import { forEachPrime } from "./factorials.ts";

function shortGcd(a: number, b: number): number {
  // A quotient of safe integers never rounds up, and `%` on doubles is slow.
  let rounds = 0;
  for (; b !== 0; rounds++) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  charge(rounds);
  return a;
}

/** The cost of a gcd. Its first division reduces both to the shorter length. */
function euclidCost(a: Num, b: Num): number {
  const longer = Math.max(limbsIn(a), limbsIn(b));
  const shorter = Math.max(Math.min(limbsIn(a), limbsIn(b)), 1);
  return 8 * longer + 2 * quotientCost(longer, shorter) +
    integer.gcdCost(shorter);
}

function integerGcd(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number") {
    return shortGcd(Math.abs(a), Math.abs(b));
  }
  spend(euclidCost(a, b), 0);
  return fromBig(integer.gcd(bigDigitsOf(a), bigDigitsOf(b)), 0);
}

export function gcd(a: Num, b: Num): Num {
  const what = "an operand of a greatest common divisor";
  return integerGcd(requireInteger(a, what), requireInteger(b, what));
}

export function lcm(a: Num, b: Num): Num {
  const what = "an operand of a least common multiple";
  const x = requireInteger(a, what), y = requireInteger(b, what);
  if (x === 0 || y === 0) return 0;
  return absolute(multiply(divide(x, integerGcd(x, y), 0), y, 0));
}

export function mod(a: Num, m: Num): Num {
  const x = requireInteger(a, "the number to reduce"),
    modulus = requireInteger(m, "the modulus");
  if (typeof x === "number" && typeof modulus === "number" && modulus !== 0) {
    const rest = x - Math.trunc(x / modulus) * modulus;
    const signsDiffer = rest !== 0 && (rest < 0) !== (modulus < 0);
    return signsDiffer ? rest + modulus : rest;
  }
  const rest = remainder(x, modulus, 0);
  return signOf(rest) === -signOf(modulus) ? add(rest, modulus) : rest;
}

/**
 * The modular inverse by the extended Euclidean algorithm, or 0 if there is
 * none. No coefficient exceeds the modulus, so all stay safe integers.
 */
function shortInverse(x: number, modulus: number): number {
  let upper = modulus, lower = x;
  let upperCoefficient = 0, lowerCoefficient = 1;
  while (lower !== 0) {
    charge(1);
    const quotient = Math.floor(upper / lower);
    const rest = upper - quotient * lower;
    const coefficient = upperCoefficient - quotient * lowerCoefficient;
    upper = lower;
    upperCoefficient = lowerCoefficient;
    lower = rest;
    lowerCoefficient = coefficient;
  }
  if (upper !== 1) return 0;
  return upperCoefficient < 0 ? upperCoefficient + modulus : upperCoefficient;
}

function longInverse(x: Num, modulus: Num): Num {
  const coefficientsCost = productCost(limbsIn(modulus), limbsIn(x));
  spend(2 * euclidCost(x, modulus) + 4 * coefficientsCost, 0);
  return fromBig(
    integer.modularInverse(bigDigitsOf(x), bigDigitsOf(modulus)),
    0,
  );
}

export function modularInverse(a: Num, m: Num): Num {
  const x = requireInteger(a, "the number to invert"),
    modulus = requireInteger(m, "the modulus");
  if (modulus === 0) throw divideByZero();
  if (signOf(modulus) < 0) {
    throw outsideDomain("the modulus cannot be negative");
  }
  if (modulus === 1) return 0;
  const rest = mod(x, modulus);
  const inverse = typeof rest === "number" && typeof modulus === "number"
    ? shortInverse(rest, modulus)
    : longInverse(rest, modulus);
  if (inverse !== 0) return inverse;
  throw outsideDomain("no inverse: the number and the modulus share a factor");
}

/** The Jacobi symbol (a / n), for an odd n > 0 and 0 <= a < n. */
function jacobi(a: number, n: number): number {
  if (a === 0) return n === 1 ? 1 : 0;
  if (a % 2 === 0) {
    return (n % 8 === 3 || n % 8 === 5 ? -1 : 1) * jacobi(a / 2, n);
  }
  return (a % 4 === 3 && n % 4 === 3 ? -1 : 1) * jacobi(n % a, a);
}

/** Factors `even` as odd * 2^twos. */
function factorOutTwos(even: bigint): [odd: bigint, twos: number] {
  const twos = bitLength(even & -even) - 1;
  return [even >> BigInt(twos), twos];
}

/** The Miller-Rabin test to base 2. */
function isStrongProbablePrime(n: bigint): boolean {
  const minusOne = n - 1n;
  const [odd, twos] = factorOutTwos(minusOne);
  let x = integer.modularPower(2n, odd, n);
  if (x === 1n) return true;
  for (let left = twos - 1; left > 0 && x !== minusOne; left--) {
    x = integer.remainder(integer.product(x, x), n);
  }
  return x === minusOne;
}

/** The strong Lucas test with Selfridge's parameters, for an odd `n` > 2^20. */
function isStrongLucasProbablePrime(n: bigint): boolean {
  // No D has the symbol -1 for a square, so the search would be very long.
  if (integer.power(integer.squareRoot(n), 2) === n) return false;
  // D runs through 5, -7, 9, ... Each is 1 modulo 4, so (D / n) is (n / |D|).
  let size = 5;
  for (;; size += 2) {
    const symbol = jacobi(Number(n % BigInt(size)), size);
    if (symbol === 0) return false;
    if (symbol < 0) break;
  }
  const q = BigInt((size % 4 === 1 ? 1 - size : 1 + size) / 4);
  const mulSubMod = (a: bigint, b: bigint, subtrahend: bigint): bigint =>
    integer.remainder(integer.product(a, b) - subtrahend, n);

  // V(k), V(k + 1) and Q^k modulo n (the remainders may be negative). Each
  // round appends the next bit of `odd` to k.
  const [odd, twos] = factorOutTwos(n + 1n);
  let v = 2n, next = 1n, qPower = 1n;
  for (const bit of odd.toString(2)) {
    const between = mulSubMod(v, next, qPower);
    const factor = bit === "1" ? qPower * q : qPower;
    if (bit === "1") [v, next] = [between, mulSubMod(next, next, 2n * factor)];
    else [v, next] = [mulSubMod(v, v, 2n * factor), between];
    qPower = mulSubMod(qPower, factor, 0n);
  }
  // D U(k) = 2 V(k + 1) - V(k)
  if ((2n * next - v) % n === 0n) return true;
  for (let left = twos - 1; left > 0 && v !== 0n; left--) {
    v = mulSubMod(v, v, 2n * qPower);
    qPower = mulSubMod(qPower, qPower, 0n);
  }
  return v === 0n;
}

const TRIAL_LIMIT = 1024;
const TRIAL_PRIMES: number[] = [];
forEachPrime(TRIAL_LIMIT, (prime) => TRIAL_PRIMES.push(prime));

/** Whether a prime below `TRIAL_LIMIT` divides `n` > 1, and is not `n` itself. */
function hasSmallFactor(n: Num): boolean {
  if (typeof n !== "number") {
    spend(TRIAL_PRIMES.length * (4 + limbsIn(n) / 2), 0);
    const big = bigDigitsOf(n);
    return TRIAL_PRIMES.some((prime) => big % BigInt(prime) === 0n);
  }
  const last = TRIAL_PRIMES.findIndex((prime) =>
    prime * prime > n || Math.floor(n / prime) * prime === n
  );
  charge((last < 0 ? TRIAL_PRIMES.length : last) / 4);
  return last >= 0 && TRIAL_PRIMES[last] * TRIAL_PRIMES[last] <= n;
}

/** The Baillie-PSW test, after trial division. */
export function isPrime(x: Num): boolean {
  const n = requireInteger(x, "the number to test for primality");
  if (signOf(n) <= 0 || n === 1 || hasSmallFactor(n)) return false;
  if (typeof n === "number" && n < TRIAL_LIMIT ** 2) return true;
  const big = bigDigitsOf(n);
  const limbs = limbsOf(big);
  const powerCost = bitLength(big) *
    (10 + 4 * productCost(limbs, limbs));
  spend(powerCost, 0);
  if (!isStrongProbablePrime(big)) return false;
  spend(3 * powerCost, 0);
  return isStrongLucasProbablePrime(big);
}
