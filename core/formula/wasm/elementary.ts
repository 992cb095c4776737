// EXP, LN and POWER on two numbers at a time, in plain IEEE arithmetic, so that every machine gives the same
// bits. Each is good to 14 digits or more. Operands must be locals or constants: they are read repeatedly.
import * as scalar from '../../math/elementary.ts';
import { type Code, either, f64x2, i32, i64x2, v128 } from './instructions.ts';
import type { VectorCode } from './vector-code.ts';

const { add, sub, mul, div } = f64x2;

/** ln 2 in two parts. The first has so few bits that its product with an exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [6.9314718036912381649e-1, 1.90821492927058770002e-10];
/** Adding this rounds a number to an integer, which is then in the low bits of the sum. */
const ROUNDER = 1.5 * 2 ** 52;
/** A table has an entry for each value of a double's first 8 bits after the point. 44 bits lie below those. */
const [ENTRIES, LOW_BITS] = [256, 44];
const STEP = Math.LN2 / ENTRIES;
const [EXP_RANGE, LOG_RANGE] = [700, 2 ** 1000];

/** c0 + c1 x + c2 x² + …, by Estrin's scheme, whose products do not wait for one another as Horner's do. */
export function polynomial(code: VectorCode, x: Code, coefficients: Code[]): Code {
  const sum = (terms: Code[], powers: Code[]): Code => {
    if (terms.length === 1) return terms[0];
    const level = 31 - Math.clz32(terms.length - 1);
    return add(sum(terms.slice(0, 1 << level), powers), mul(sum(terms.slice(1 << level), powers), powers[level]));
  };
  const withSquares = (powers: Code[]): Code =>
    1 << powers.length >= coefficients.length
      ? sum(coefficients, powers)
      : code.with(mul(powers.at(-1)!, powers.at(-1)!), (square) => withSquares([...powers, square]));
  return withSquares([x]);
}

/** The double that has these bits. */
const fromBits = (bits: bigint): number => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const bitsOf = (value: number): bigint => new BigUint64Array(Float64Array.of(value).buffer)[0];

let tables: { powers: number[]; logs: number[] } | undefined;

/** Made on first use. Entry j of `logs` is ln(1 + j / 256) - j ln 2 / 256, worked out from the nearer power of two. */
function lookupTables(): NonNullable<typeof tables> {
  const entries = (at: (j: number) => number): number[] => Array.from({ length: ENTRIES }, (_, j) => at(j));
  return (tables ??= {
    // 2^(j / 256), less j << 44 in its bits: `expInRange` adds k << 44 to set the exponent, and the low 8 bits of k are
    // j.
    powers: entries((j) => fromBits(bitsOf(scalar.pow(2, j / ENTRIES)) - (BigInt(j) << BigInt(LOW_BITS)))),
    logs: entries((j) =>
      j < ENTRIES / 2
        ? scalar.log1p(j / ENTRIES) - j * STEP
        : scalar.log1p((j - ENTRIES) / (2 * ENTRIES)) + (ENTRIES - j) * STEP,
    ),
  });
}

/**
 * e^x = 2^(k / 256) e^f. Since |f| <= ln 2 / 512, five terms give e^f to the last bit.
 * With `halvings`, the result is divided by 2^halvings. The result must lie between e^-700 and e^700.
 */
function expInRange(code: VectorCode, x: Code, halvings?: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const powerOf = (rounded: Code): Code => {
    const exponent = halvings ? sub(rounded, mul(halvings, c(ENTRIES))) : rounded;
    return i64x2.add(code.lookUp(lookupTables().powers, rounded), i64x2.shiftLeft(exponent, i32.constant(LOW_BITS)));
  };
  return code.with(add(mul(x, c(1 / STEP)), c(ROUNDER)), (rounded) =>
    code.with(sub(rounded, c(ROUNDER)), (k) =>
      code.with(sub(sub(x, mul(k, c(LN2_HIGH / ENTRIES))), mul(k, c(LN2_LOW / ENTRIES))), (f) =>
        mul(powerOf(rounded), add(c(1), mul(f, polynomial(code, f, [1, 1 / 2, 1 / 6, 1 / 24].map(c))))),
      ),
    ),
  );
}

/**
 * For |x| >= 700, a factor of 2^512 or 2^-512 is applied last, so that the result overflows or underflows correctly.
 */
export function exp(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const isInRange = f64x2.lt(f64x2.abs(x), c(EXP_RANGE));
  const bySize = (small: number, usual: number, large: number): Code =>
    v128.select(c(usual), v128.select(c(small), c(large), f64x2.lt(x, c(0))), isInRange);
  const rare = code.with(f64x2.min(f64x2.max(x, c(-1000)), c(1000)), (held) =>
    mul(expInRange(code, held, bySize(-512, 0, 512)), bySize(2 ** -512, 1, 2 ** 512)),
  );
  return either(i64x2.allTrue(isInRange), expInRange(code, x), rare);
}

/**
 * For 2^-1000 < x < 2^1000. With m the nearest number that has 8 bits after its point, ln x = ln m + 2 atanh(s) for s =
 * (x - m) / (x + m). The exponent of m and those bits, read as one integer n, give ln m = n ln 2 / 256 + a table's
 * entry.
 */
function logInRange(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const halfCell = c(fromBits(1n << BigInt(LOW_BITS - 1)));
  return code.with(i64x2.shiftRight(i64x2.add(x, halfCell), i32.constant(LOW_BITS)), (high) =>
    code.with(i64x2.shiftLeft(high, i32.constant(LOW_BITS)), (m) =>
      code.with(div(sub(x, m), add(x, m)), (s) =>
        code.with(mul(s, s), (square) => {
          const n = sub(v128.or(high, c(2 ** 52)), c(2 ** 52 + 1023 * ENTRIES));
          const series = mul(s, add(c(2), mul(square, add(c(2 / 3), mul(square, c(2 / 5))))));
          return add(add(mul(n, c(STEP)), code.lookUp(lookupTables().logs, high)), series);
        }),
      ),
    ),
  );
}

const isInLogRange = (code: VectorCode, x: Code): Code =>
  i64x2.allTrue(v128.and(f64x2.gt(x, code.constant(1 / LOG_RANGE)), f64x2.lt(x, code.constant(LOG_RANGE))));

/** A number out of range is scaled into it by 2^100. The result is -Infinity at 0, and NaN below it. */
function logOfAny(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const bySize = (small: number, usual: number, large: number): Code =>
    v128.select(c(small), v128.select(c(large), c(usual), f64x2.ge(x, c(LOG_RANGE))), f64x2.le(x, c(1 / LOG_RANGE)));
  return code.with(mul(x, bySize(2 ** 100, 1, 2 ** -100)), (scaled) => {
    const finite = add(logInRange(code, scaled), bySize(-100 * Math.LN2, 0, 100 * Math.LN2));
    const positive = v128.select(finite, x, f64x2.lt(x, c(Infinity)));
    return v128.select(positive, v128.select(c(-Infinity), c(NaN), f64x2.eq(x, c(0))), f64x2.gt(x, c(0)));
  });
}

export function log(code: VectorCode, x: Code): Code {
  return either(isInLogRange(code, x), logInRange(code, x), logOfAny(code, x));
}

/** y ln |x|, the logarithm of the size of x^y. Anything to the power 0 is 1. */
export function logOfPower(code: VectorCode, x: Code, y: Code): Code {
  const rare = code.with(f64x2.abs(x), (base) => v128.and(mul(y, logOfAny(code, base)), f64x2.ne(y, v128.zero)));
  return either(isInLogRange(code, x), mul(y, logInRange(code, x)), rare);
}

/**
 * x^y from `logOfPower`. A negative x needs a whole y, whose parity gives the sign. A whole power of a whole number is
 * rounded, so that INT(2^3) is 8.
 */
export function powerFromLog(code: VectorCode, x: Code, y: Code, logarithm: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const isWhole = (value: Code): Code => f64x2.eq(value, f64x2.floor(value));
  const isNegative = f64x2.lt(x, c(0));
  const signOfNegative = v128.select(c(1), v128.select(c(-1), c(NaN), isWhole(y)), isWhole(mul(y, c(0.5))));
  const mustBeWhole = v128.and(v128.and(isWhole(x), isWhole(y)), f64x2.gt(y, c(0)));
  const corrected = (size: Code): Code =>
    mul(v128.select(f64x2.floor(add(size, c(0.5))), size, mustBeWhole), v128.select(signOfNegative, c(1), isNegative));
  return code.with(exp(code, logarithm), (size) =>
    either(v128.anyTrue(v128.or(isNegative, isWhole(y))), corrected(size), size),
  );
}

export function power(code: VectorCode, x: Code, y: Code): Code {
  return code.with(logOfPower(code, x, y), (logarithm) => powerFromLog(code, x, y, logarithm));
}
