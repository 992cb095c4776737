// The simulation rewritten plainly: one path, one day at a time, whole histories in lists, exact quantiles.
import { shockDistribution } from '../../core/models/shocks/index.ts';
import { windowVariance } from './fits.ts';

const GOLDEN = 0x9e3779b97f4a7c15n;
const wrap = (value) => BigInt.asUintN(64, value);

function scramble(input) {
  let value = wrap(input);
  value = wrap((value ^ (value >> 30n)) * 0xbf58476d1ce4e5b9n);
  value = wrap((value ^ (value >> 27n)) * 0x94d049bb133111ebn);
  return value ^ (value >> 31n);
}

/** The probabilities of one stream of one path. */
export function uniforms(seed, path, stream = 0) {
  const key = scramble(BigInt(seed) + GOLDEN);
  const origin = scramble(key + GOLDEN * BigInt(path * 64 + stream));
  const words = [scramble(origin + GOLDEN), scramble((origin ^ key) + 2n * GOLDEN)];
  let [a, b, c, counter] = words.flatMap((word) => [Number(word & 0xffffffffn), Number(word >> 32n)]);
  return () => {
    const output = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return ((output | 1) >>> 0) / 2 ** 32;
  };
}

const average = (values) => values.reduce((a, b) => a + b) / values.length;

/** The sum of parameter times lagged value, over names such as alpha, alpha2 or ar1, ar2. */
function lagged(parameters, name, valueAt) {
  let total = 0;
  for (let lag = 1; lag <= 5; lag++) {
    total += (parameters[name + lag] ?? (lag === 1 ? parameters[name] : 0) ?? 0) * valueAt(-lag);
  }
  return total;
}

/** Continues a fit's own history under its own mean. Also gives each new day's z, h and regressor. */
export function naivePath(fit, seed, path, days, resampled = false) {
  const { spec, sample } = fit;
  const p = { mu: 0, omega: 0, theta: 0, delta: 0, gamma: 0, ...fit.parameters };
  if (spec.variance === 'ewma') Object.assign(p, { alpha: 1 - p.lambda, beta: p.lambda });
  const distribution = shockDistribution(spec.distribution, p);
  const [r, e, h] = [[...sample.returns], [...fit.residuals], [...fit.variances]];
  const measures = sample.regressor ? [...sample.regressor.lagged.slice(1), sample.regressor.next] : [0];
  const pastDays = e
    .map((_, t) => ({ z: e[t] / Math.sqrt(h[t]), ratio: measures[t] / h[t] }))
    .sort((a, b) => a.z - b.z);
  const centre = average(pastDays.map(({ z }) => z));
  const spread = Math.sqrt(average(pastDays.map(({ z }) => (z - centre) ** 2)));
  const paired = spec.regressor && spec.regressor.kind !== 'historical';
  const uniform = uniforms(seed, path);
  const shocks = [];
  const nextTrend = (trend, t) => p.omega + p.rho * trend + p.phi * (e[t] ** 2 - h[t]);
  const firstTrend = p.omega + p.rho * average(e.map((value) => value ** 2));
  let trend = e.slice(0, -1).reduce((q, _, t) => nextTrend(q, t), firstTrend);
  const newer = {
    aparch: () =>
      (p.omega +
        p.alpha * (Math.abs(e.at(-1)) - p.asymmetry * e.at(-1)) ** p.power +
        p.beta * h.at(-1) ** (p.power / 2)) **
      (2 / p.power),
    component() {
      const aboutTrend = p.alpha * (e.at(-1) ** 2 - trend) + p.beta * (h.at(-1) - trend);
      trend = nextTrend(trend, e.length - 1);
      return trend + aboutTrend + p.theta * Math.min(e.at(-1), 0) ** 2;
    },
  }[spec.variance];
  for (let day = 0; day < days; day++) {
    const x = (place) => (spec.regressor?.in === place ? p.gamma * measures.at(-1) : 0);
    const u = (at) => (spec.squaredReturns ? r : e).at(at);
    const z = (at) => e.at(at) / Math.sqrt(h.at(at));
    const variance = newer
      ? newer()
      : spec.variance === 'egarch'
        ? Math.exp(
            p.omega +
              lagged(p, 'alpha', (at) => Math.abs(z(at)) - distribution.meanAbsolute) +
              p.theta * z(-1) +
              lagged(p, 'beta', (at) => Math.log(h.at(at))),
          )
        : p.omega +
          lagged(p, 'alpha', (at) => u(at) ** 2) +
          p.theta * Math.min(u(-1), 0) ** 2 +
          lagged(p, 'beta', (at) => h.at(at)) +
          x('variance');
    const arma = lagged(p, 'ar', (at) => r.at(at)) + lagged(p, 'ma', (at) => e.at(at));
    const explained = p.x1 ? p.x1 * average(sample.explanatory[0].values) : 0;
    const probability = uniform();
    const picked = pastDays[Math.floor(probability * pastDays.length)];
    const shock = resampled || paired ? (picked.z - centre) / spread : distribution.quantile(probability);
    r.push(p.mu + explained + arma + p.delta * variance + x('mean') + Math.sqrt(variance) * shock);
    e.push(Math.sqrt(variance) * shock);
    h.push(variance);
    shocks.push(shock);
    measures.push(paired ? picked.ratio * variance : windowVariance(r));
  }
  return { returns: r.slice(-days), variances: h.slice(-days), measures: measures.slice(-days), shocks };
}

export function largestGap(first, second) {
  if (first.length !== second.length) throw new Error('The lists differ in length.');
  return Array.from(first).reduce((gap, value, t) => Math.max(gap, Math.abs(value - second[t])), 0);
}
