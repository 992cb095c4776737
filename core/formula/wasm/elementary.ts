// EXP, LN, POWER and MONTHLY on two numbers at a time, in plain IEEE arithmetic, so that every machine gives the same
// bits. Each is good to 14 digits or more. Operands must be locals or constants: they are read repeatedly.
import { type Code, either, f64x2, i32, i64x2, v128 } from './instructions.ts';
import type { VectorCode } from './vector-code.ts';

const { add, sub, mul, div } = f64x2;

/** ln 2 in two parts. The first has so few bits that its product with an exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [6.9314718036912381649e-1, 1.90821492927058770002e-10];
/** Adding this rounds a number to an integer, which is then in the low bits of the sum. */
const ROUNDER = 1.5 * 2 ** 52;
const SMALLEST_NORMAL = 2 ** -1022;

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

const constantsOf = (code: VectorCode, values: number[]): Code[] => values.map((value) => code.constant(value));
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const EXP_SERIES = Array.from({ length: 13 }, (_, n) => 1 / factorial(n + 1));
const LOG_SERIES = Array.from({ length: 10 }, (_, n) => 2 / (2 * n + 3));

/** e^x = 2^k e^f with |f| <= ln 2 / 2. The power of two is made in two halves, so that it can overflow and underflow. */
export function exp(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const twoTo = (k: Code): Code => i64x2.shiftLeft(add(k, c(ROUNDER + 1023)), i32.constant(52));
  return code.with(f64x2.min(f64x2.max(x, c(-1000)), c(1000)), (held) =>
    code.with(sub(add(mul(held, c(Math.LOG2E)), c(ROUNDER)), c(ROUNDER)), (k) =>
      code.with(sub(sub(held, mul(k, c(LN2_HIGH))), mul(k, c(LN2_LOW))), (f) =>
        code.with(f64x2.floor(mul(k, c(0.5))), (half) =>
          mul(
            mul(add(c(1), mul(f, polynomial(code, f, constantsOf(code, EXP_SERIES)))), twoTo(half)),
            twoTo(sub(k, half)),
          ),
        ),
      ),
    ),
  );
}

/** For a normal x > 0: x = 2^k m with m within a factor √2 of 1, and ln m = 2 atanh(s) for s = (m - 1) / (m + 1). */
function logOfNormal(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const exponentBits = i64x2.shiftRight(i64x2.add(i64x2.sub(x, c(Math.SQRT1_2)), c(1)), i32.constant(52));
  return code.with(exponentBits, (bits) =>
    code.with(sub(v128.or(bits, c(2 ** 52)), c(2 ** 52 + 1023)), (k) =>
      code.with(i64x2.add(i64x2.sub(x, i64x2.shiftLeft(bits, i32.constant(52))), c(1)), (m) =>
        code.with(div(sub(m, c(1)), add(m, c(1))), (s) =>
          code.with(mul(s, s), (square) => {
            const rest = mul(mul(s, square), polynomial(code, square, constantsOf(code, LOG_SERIES)));
            return add(mul(k, c(LN2_HIGH)), add(add(s, s), add(rest, mul(k, c(LN2_LOW)))));
          }),
        ),
      ),
    ),
  );
}

/** -Infinity at 0, and NaN below it. */
export function log(code: VectorCode, x: Code): Code {
  const c = (value: number): Code => code.constant(value);
  const isNormal = f64x2.ge(x, c(SMALLEST_NORMAL));
  const rare = code.with(v128.select(x, mul(x, c(2 ** 54)), isNormal), (raised) => {
    const positive = sub(logOfNormal(code, raised), v128.andNot(c(54 * Math.LN2), isNormal));
    return v128.select(positive, v128.select(c(-Infinity), c(NaN), f64x2.eq(x, c(0))), f64x2.gt(x, c(0)));
  });
  return either(i64x2.allTrue(isNormal), logOfNormal(code, x), rare);
}

/** y ln |x|, the logarithm of the size of x^y. Anything to the power 0 is 1. */
export function logOfPower(code: VectorCode, x: Code, y: Code): Code {
  return code.with(f64x2.abs(x), (base) => v128.and(mul(y, log(code, base)), f64x2.ne(y, v128.zero)));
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

/**
 * The first `count` coefficients of (1 - (1 - r)^(1/12)) / r, for r from 0 to `limit`. They come from the binomial series,
 * each higher term being replaced by its best approximation of lower degree (Chebyshev economisation).
 */
function monthlySeries(limit: number, count: number): number[] {
  const series = [1 / 12];
  for (let n = 1; n < 3 * count; n++) series.push((series[n - 1] * (n - 1 / 12)) / (n + 1));
  for (let n = series.length - 1; n >= count; n--) {
    // The coefficients of the Chebyshev polynomial of degree n on that range, from the highest down.
    let coefficient = series.pop()!;
    for (let k = n; k > 0; k--) {
      coefficient *= (-limit * k * (2 * k - 1)) / (2 * (n - k + 1) * (n + k - 1));
      series[k - 1] -= coefficient;
    }
  }
  return series;
}

/** Each series serves rates from 0 to its limit. */
export const MONTHLY_RANGES = [
  { limit: 0.075, series: monthlySeries(0.075, 8) },
  { limit: 0.11, series: monthlySeries(0.11, 9) },
  { limit: 0.5, series: monthlySeries(0.5, 18) },
];

export function monthlyOfAnyRate(code: VectorCode, rate: Code): Code {
  const c = (value: number): Code => code.constant(value);
  return code.with(sub(c(1), rate), (staying) =>
    code.with(div(log(code, staying), c(12)), (exponent) => sub(c(1), exp(code, exponent))),
  );
}

export function areWithin(code: VectorCode, least: Code, most: Code, limit: number): Code {
  return i64x2.allTrue(v128.and(f64x2.ge(least, v128.zero), f64x2.le(most, code.constant(limit))));
}

/** 1 - (1 - rate)^(1/12). Usual rates take a short polynomial. */
export function monthly(code: VectorCode, rate: Code): Code {
  return MONTHLY_RANGES.reduceRight(
    (otherwise, { limit, series }) =>
      either(
        areWithin(code, rate, rate, limit),
        mul(rate, polynomial(code, rate, constantsOf(code, series))),
        otherwise,
      ),
    monthlyOfAnyRate(code, rate),
  );
}
