// MONTHLY on two numbers at a time: the monthly rate that matches an annual one. Operands must be locals or constants.
import { exp, log, polynomial } from './elementary.ts';
import { type Code, either, f64, f64x2, i64x2, v128 } from './instructions.ts';
import { callExact } from './module.ts';
import type { VectorCode } from './vector-code.ts';

const { sub, mul, div } = f64x2;

/**
 * The first `count` coefficients of (1 - (1 - r)^(1/12)) / r, for r from 0 to `limit`. They come from the binomial
 * series, each higher term being replaced by its best approximation of lower degree (Chebyshev economisation).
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

/** For a rate that both lanes share. A call is far less code to compile than a logarithm and an exponential. */
function monthlyOfOneRate(code: VectorCode, rate: Code): Code {
  const staying = f64x2.lane(sub(code.constant(1), rate), 0);
  return sub(code.constant(1), f64x2.splat(callExact('pow', staying, f64.constant(1 / 12))));
}

export function areWithin(code: VectorCode, least: Code, most: Code, limit: number): Code {
  return i64x2.allTrue(v128.and(f64x2.ge(least, v128.zero), f64x2.le(most, code.constant(limit))));
}

/** 1 - (1 - rate)^(1/12). Usual rates take a short polynomial. */
export function monthly(code: VectorCode, rate: Code, isUniform: boolean): Code {
  return MONTHLY_RANGES.reduceRight(
    (otherwise, { limit, series }) =>
      either(
        areWithin(code, rate, rate, limit),
        mul(
          rate,
          polynomial(
            code,
            rate,
            series.map((each) => code.constant(each)),
          ),
        ),
        otherwise,
      ),
    isUniform ? monthlyOfOneRate(code, rate) : monthlyOfAnyRate(code, rate),
  );
}
