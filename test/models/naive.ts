// The models written out plainly from their equations, sharing no code with the product.
import gammaln from '@stdlib/math-base-special-gammaln';
import { seededRandom } from '../support/random.ts';

export const average = (values) => values.reduce((a, b) => a + b, 0) / values.length;

export function variance(values) {
  const centre = average(values);
  return values.reduce((total, value) => total + (value - centre) ** 2, 0) / (values.length - 1);
}

export function sampleOf(returns, extra = {}) {
  const dates = Array.from(returns, (_, t) => new Date(Date.UTC(1990, 0, 1 + t)).toISOString().slice(0, 10));
  return { dates, returns: Float64Array.from(returns), step: 'day' as const, tradingDaysPerYear: 247, ...extra };
}

function hansen(nu, skew) {
  const c = Math.exp(gammaln((nu + 1) / 2) - gammaln(nu / 2)) / Math.sqrt(Math.PI * (nu - 2));
  const a = (4 * skew * c * (nu - 2)) / (nu - 1);
  return { a, b: Math.sqrt(1 + 3 * skew ** 2 - a ** 2), c };
}

/** Nelson's (1991) scale of the GED. */
const nelson = (nu) => Math.sqrt(2 ** (-2 / nu) * Math.exp(gammaln(1 / nu) - gammaln(3 / nu)));

export function densityOf(kind, { nu, skew = 0 }) {
  if (kind === 'normal') return (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (kind === 'ged') {
    const scale = nelson(nu);
    const peak = nu / (scale * 2 ** (1 + 1 / nu) * Math.exp(gammaln(1 / nu)));
    return (z) => peak * Math.exp(-0.5 * Math.abs(z / scale) ** nu);
  }
  const { a, b, c } = hansen(nu, skew);
  return (z) => b * c * (1 + ((b * z + a) / (z < -a / b ? 1 - skew : 1 + skew)) ** 2 / (nu - 2)) ** (-(nu + 1) / 2);
}

/** The integral of f below `end`, by the trapezium rule in ln(end - z). */
export function integralBelow(f, end) {
  let total = 0;
  for (let k = -12_000; k < 12_000; k++) total += Math.exp(k / 400) * f(end - Math.exp(k / 400));
  return total / 400;
}

const absoluteMeans = new Map();

function meanAbsolute(kind, parameters) {
  const key = `${kind} ${parameters.nu} ${parameters.skew}`;
  const density = densityOf(kind, parameters);
  if (!absoluteMeans.has(key)) absoluteMeans.set(key, -2 * integralBelow((z) => z * density(z), 0));
  return absoluteMeans.get(key);
}

/** Shocks by rejection from a Cauchy distribution, which needs nothing but the density. */
export function shocksFrom(kind, parameters, seed) {
  const { uniform, normal } = seededRandom(seed);
  const density = densityOf(kind, parameters);
  if (kind === 'normal') return normal;
  return () => {
    for (;;) {
      const z = Math.tan(Math.PI * (uniform() - 0.5));
      if (0.8 * uniform() < density(z) * (1 + z * z)) return z;
    }
  };
}

/** The mean and variance of day t, given lists r, e and h of the days before it. */
export function stepper(spec, p, start) {
  const centre = spec.variance === 'egarch' ? meanAbsolute(spec.distribution, p) : 0;
  const lags = (stem, first = stem) =>
    [first, `${stem}2`, `${stem}3`].filter((name) => name in p).map((name) => p[name]);
  const [alphas, betas, ars, mas] = [lags('alpha'), lags('beta'), lags('ar', 'ar1'), lags('ma', 'ma1')];
  const trends: number[] = (start.trends ??= []);
  return ({ r, e, h }, x = 0, explanatory = 0) => {
    const t = r.length;
    const over = (weights, term, before) =>
      weights.reduce((total, weight, i) => total + weight * (t > i ? term(t - 1 - i) : before), 0);
    const news = spec.squaredReturns ? r : e;
    let next;
    if (spec.variance === 'lognormal') next = (100 * p.volatility) ** 2 / 247;
    else if (spec.variance === 'ewma') next = t ? p.lambda * h[t - 1] + (1 - p.lambda) * news[t - 1] ** 2 : start.s2;
    else if (spec.variance === 'component') {
      const [square, last, trend] = t ? [e[t - 1] ** 2, h[t - 1], trends[t - 1]] : [start.s2, start.s2, start.s2];
      trends[t] = p.omega + p.rho * trend + p.phi * (square - last);
      next = trends[t] + p.alpha * (square - trend) + p.beta * (last - trend);
      next += over([p.theta ?? 0], (s) => Math.min(e[s], 0) ** 2, start.s2 / 2);
    } else if (spec.variance === 'aparch') {
      const size = (value) => (Math.abs(value) - p.asymmetry * value) ** p.power;
      const shock = t ? size(e[t - 1]) : average((start.residuals ?? [1]).map(size));
      next = (p.omega + p.alpha * shock + p.beta * (t ? h[t - 1] : start.s2) ** (p.power / 2)) ** (2 / p.power);
    } else if (spec.variance === 'egarch') {
      const z = (s) => e[s] / Math.sqrt(h[s]);
      const shocks = over(alphas, (s) => Math.abs(z(s)) - centre, 0) + over([p.theta], z, 0);
      next = Math.exp(p.omega + shocks + over(betas, (s) => Math.log(h[s]), Math.log(start.s2)));
    } else {
      next = p.omega + over(alphas, (s) => news[s] ** 2, start.s2) + over(betas, (s) => h[s], start.s2);
      next += over([p.theta ?? 0], (s) => Math.min(news[s], 0) ** 2, start.s2 / 2);
      if (spec.regressor?.in === 'variance') next += p.gamma * x;
    }
    let mean = (p.mu ?? 0) + over(ars, (s) => r[s], start.meanReturn) + over(mas, (s) => e[s], 0);
    mean += (p.delta ?? 0) * (start.premiumOn ?? next) + (p.x1 ?? 0) * explanatory;
    return { mean: mean + (spec.regressor?.in === 'mean' ? p.gamma * x : 0), variance: next };
  };
}

/** `scale` is the variance that delta multiplies while the start-up variance is worked out. */
export function naiveFilter(sample, spec, parameters, scale = variance(sample.returns)) {
  const run = (start) => {
    const trends: number[] = [];
    const step = stepper(spec, parameters, { meanReturn: average(sample.returns), trends, ...start });
    const past = { r: [] as number[], e: [] as number[], h: [] as number[] };
    sample.returns.forEach((value, t) => {
      const day = step(past, sample.regressor?.lagged[t], sample.explanatory?.[0].values[t]);
      past.r.push(value);
      past.e.push(value - day.mean);
      past.h.push(day.variance);
    });
    const held = sample.explanatory && average(sample.explanatory[0].values);
    return { ...past, trends, next: step(past, sample.regressor?.next, held) };
  };
  const residuals = run({ s2: 1, premiumOn: scale }).e;
  const filtered = run({ s2: average(residuals.map((e) => e * e)), residuals });
  const density = densityOf(spec.distribution, parameters);
  const daily = filtered.e.map((e, t) => Math.log(density(e / Math.sqrt(filtered.h[t])) / Math.sqrt(filtered.h[t])));
  return { ...filtered, daily, logLikelihood: average(daily) * daily.length };
}

/** Realized variance is the day's variance times noise; historical variance is that of the last 30 returns. */
export function simulate(spec, parameters, days, seed) {
  const shock = shocksFrom(spec.distribution, parameters, seed);
  const { normal } = seededRandom(seed + 1000);
  const step = stepper(spec, parameters, { s2: 1.5, meanReturn: 0 });
  const past = { r: [] as number[], e: [] as number[], h: [] as number[] };
  const [measures, values] = [[1.5], [] as number[]];
  for (let t = 0; t < days; t++) {
    values.push(1 + normal());
    const day = step(past, measures[t], values[t]);
    past.e.push(Math.sqrt(day.variance) * shock());
    past.r.push(day.mean + past.e[t]);
    past.h.push(day.variance);
    if (spec.regressor?.kind === 'historical') measures.push(t < 30 ? 1.5 : variance(past.r.slice(-30)));
    else measures.push(day.variance * Math.exp(0.5 * normal() - 0.125));
  }
  return sampleOf(past.r, {
    ...(spec.regressor && { regressor: { next: measures.pop(), lagged: Float64Array.from(measures) } }),
    ...('x1' in parameters && { explanatory: [{ name: 'Rates', values: Float64Array.from(values) }] }),
  });
}

export function simulateRegimes({ mu1, sigma1, p12, mu2, sigma2, p21 }, months, seed) {
  const { uniform, normal } = seededRandom(seed);
  let calm = true;
  const returns = Array.from({ length: months }, () => {
    calm = calm ? uniform() > p12 : uniform() < p21;
    return 100 * (calm ? mu1 + sigma1 * normal() : mu2 + sigma2 * normal());
  });
  return sampleOf(returns, { step: 'month' });
}

export const GARCH = { mu: 0.04, omega: 0.06, alpha: 0.08, beta: 0.88 };
export const GJR = { mu: 0.04, omega: 0.06, alpha: 0.03, beta: 0.88, theta: 0.1 };
export const EGARCH = { mu: 0.04, omega: 0.02, alpha: 0.18, beta: 0.95, theta: -0.07 };
export const COMPONENT = { mu: 0.04, omega: 0.012, rho: 0.992, phi: 0.04, alpha: 0.12, beta: 0.65 };
export const APARCH = { mu: 0.04, omega: 0.04, alpha: 0.09, beta: 0.89, asymmetry: 0.4, power: 1.4 };
export const REGIMES = { mu1: 0.0123, sigma1: 0.0347, p12: 0.0371, mu2: -0.0157, sigma2: 0.0778, p21: 0.2101 };
const SECOND_ORDER = { order: { p: 2, q: 2 } };

/** A name, a specification and true parameters: between them, every part and option. */
export const CASES: [string, object, Record<string, number>][] = [
  ['GARCH', {}, GARCH],
  ['zero-mean ARCH(3)', { mean: 'zero', order: { p: 3, q: 0 } }, { omega: 0.8, alpha: 0.2, alpha2: 0.1, alpha3: 0.15 }],
  ['GARCH(2,2)', SECOND_ORDER, { mu: 0, omega: 0.1, alpha: 0.08, alpha2: 0.2, beta: 0.25, beta2: 0.4 }],
  ['GARCH-t', { distribution: 't' }, { ...GARCH, nu: 6 }],
  ['GARCH-GED', { distribution: 'ged' }, { ...GARCH, nu: 1.4 }],
  ['IGARCH', { variance: 'igarch' }, { mu: 0.04, omega: 0.02, alpha: 0.1, beta: 0.9 }],
  ['EWMA', { variance: 'ewma', mean: 'zero' }, { lambda: 0.97 }],
  ['lognormal', { variance: 'lognormal' }, { mu: 0.04, volatility: 0.22 }],
  ['GJR with skewed t', { variance: 'gjr', distribution: 'skew-t' }, { ...GJR, nu: 8, skew: -0.2 }],
  ['GJR on squared returns', { variance: 'gjr', squaredReturns: true }, { ...GJR, mu: 0.1 }],
  ['EGARCH', { variance: 'egarch' }, EGARCH],
  ['EGARCH with skewed t', { variance: 'egarch', distribution: 'skew-t' }, { ...EGARCH, nu: 8, skew: 0.15 }],
  [
    'EGARCH(2,2)-GED in the mean',
    { variance: 'egarch', distribution: 'ged', varianceInMean: true, ...SECOND_ORDER },
    { ...EGARCH, delta: 0.05, alpha2: 0.15, beta: 0.3, beta2: 0.6, nu: 1.6 },
  ],
  ['component GARCH', { variance: 'component' }, COMPONENT],
  [
    'asymmetric component GARCH with skewed t',
    { variance: 'component', asymmetric: true, distribution: 'skew-t' },
    { ...COMPONENT, alpha: 0.06, theta: 0.1, nu: 8, skew: -0.2 },
  ],
  ['APARCH', { variance: 'aparch' }, APARCH],
  [
    'APARCH-t with an MA mean',
    { variance: 'aparch', distribution: 't', mean: { ar: 0, ma: 1 } },
    { ...APARCH, ma1: 0.2, nu: 8 },
  ],
  ['ARMA(2,1)', { mean: { ar: 2, ma: 1 } }, { ...GARCH, ar1: 0.5, ar2: -0.3, ma1: 0.3 }],
  [
    'MA(2) with variance in the mean',
    { mean: { ar: 0, ma: 2 }, varianceInMean: true },
    { ...GARCH, mu: -0.3, ma1: 0.3, ma2: 0.2, delta: 0.2 },
  ],
  ['an explanatory series', {}, { ...GARCH, x1: 0.3 }],
  ['realized variance', { regressor: { kind: 'realized', in: 'variance' } }, { ...GARCH, beta: 0.6, gamma: 0.27 }],
  ['historical variance', { regressor: { kind: 'historical', in: 'variance' } }, { ...GARCH, beta: 0.5, gamma: 0.35 }],
  ['implied variance in the mean', { regressor: { kind: 'implied', in: 'mean' } }, { ...GARCH, gamma: 0.08 }],
];
