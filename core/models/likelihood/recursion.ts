// The one recursion of the daily models. Its step after the last return is the one-day forecast. With the level v
// standing for h, or for ln h in EGARCH:
//   v_t = omega + gamma x + sum alpha_i size_(t-i) + theta lean_(t-1) + sum beta_j v_(t-j)
//   e_t = r_t - known_t - sum ma_j e_(t-j) - delta h_t
// A shock's size is e^2 or |z| - E|z|, and its lean is e^2 [e < 0] or z.
import { exp, log } from '../../math/elementary.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { PRODUCT_LIMIT } from '../assembly/limits.ts';
import { meanColumns, type Column } from '../parts/mean.ts';
import type { Setting } from '../parts/types.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../shocks/index.ts';
import type { ShockFamily } from '../shocks/types.ts';
import { coefficientsOf, type Coefficients } from '../state.ts';
import type { ModelParameters, Sample } from '../types.ts';
import type { Filtered } from './types.ts';

/** Arrays that are read at a lag start with this many days before the sample. */
export const BEFORE = LIMITS.modelOrder;

export { PRODUCT_LIMIT };

/** Arrays of zeros that share one allocation. */
export function arraysOf(count: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * length);
  const arrays: Float64Array[] = [];
  for (let k = 0; k < count; k++) arrays.push(new Float64Array(buffer, 8 * k * length, length));
  return arrays;
}

const workingArrays = (days: number): Float64Array[] => arraysOf(9, BEFORE + days + 1);

export class Recursion {
  readonly setting: Setting;
  readonly sample: Sample;
  readonly family: ShockFamily;
  readonly columns: Column[];
  /** Day t is at BEFORE + t in these five. */
  readonly startResiduals: Float64Array;
  readonly residuals: Float64Array;
  readonly levels: Float64Array;
  readonly sizes: Float64Array;
  readonly leans: Float64Array;
  /** Day t is at t in the rest. */
  readonly known: Float64Array;
  readonly variances: Float64Array;
  readonly shocks: Float64Array;
  readonly slopes: Float64Array;
  readonly shapeScores: Float64Array;
  coefficients!: Coefficients;
  startVariance = NaN;
  nextMean = NaN;

  constructor(setting: Setting, arrays = workingArrays(setting.sample!.returns.length)) {
    this.setting = setting;
    this.sample = setting.sample!;
    this.family = SHOCK_FAMILIES[setting.spec.distribution];
    this.columns = meanColumns(setting.spec, this.sample);
    const n = this.sample.returns.length;
    [this.startResiduals, this.residuals, this.levels, this.sizes, this.leans, this.known, this.variances] = arrays;
    this.shocks = arrays[7].subarray(0, n);
    this.slopes = arrays[8].subarray(0, n);
    this.shapeScores = new Float64Array(n * this.family.parameters.length);
  }

  /** Fills every array, and returns the log-likelihood. */
  run(parameters: ModelParameters, dailyScores: boolean): number {
    const { spec, sample, tradingDaysPerYear } = this.setting;
    this.coefficients = coefficientsOf({ spec, sample, tradingDaysPerYear, parameters });
    const known = this.known.fill(this.coefficients.mu);
    for (const { name, values } of this.columns) {
      const coefficient = parameters[name];
      for (let t = 0, n = values.length; t < n; t++) known[t] += coefficient * values[t];
    }
    this.startUp();
    const centre = this.coefficients.logarithmic ? shockDistribution(spec.distribution, parameters).meanAbsolute : 0;
    const logVariances = this.filter(centre);
    const shape = this.family.parameters.map(({ name }) => parameters[name]);
    return (
      this.family.logDensities(shape, this.shocks, this.slopes, this.shapeScores, dailyScores) - 0.5 * logVariances
    );
  }

  /** Days before the sample take s2, the mean of e^2. As h is not yet known, delta multiplies the sample variance. */
  private startUp(): void {
    const { known, startResiduals } = this;
    const { returns } = this.sample;
    const { ma, delta, logarithmic } = this.coefficients;
    const premium = delta * this.setting.scale;
    const averaged = ma.length > 0;
    let squares = 0;
    for (let t = 0, n = returns.length; t < n; t++) {
      let residual = returns[t] - known[t] - premium;
      if (averaged) for (let j = 0; j < ma.length; j++) residual -= ma[j] * startResiduals[BEFORE + t - 1 - j];
      startResiduals[BEFORE + t] = residual;
      squares += residual * residual;
    }
    const s2 = (this.startVariance = squares / returns.length);
    this.levels.fill(logarithmic ? log(s2) : s2, 0, BEFORE);
    this.sizes.fill(logarithmic ? 0 : s2, 0, BEFORE);
    this.leans.fill(logarithmic ? 0 : s2 / 2, 0, BEFORE);
  }

  /** Returns the sum of ln h. Lag 1 stays in variables, so the usual orders run without an inner loop. */
  private filter(meanAbsolute: number): number {
    const { known, residuals, levels, sizes, leans, variances, shocks } = this;
    const { returns, regressor } = this.sample;
    const { logarithmic, omega, alpha, theta, beta, ma, delta, gammaInVariance } = this.coefficients;
    const { squaredReturns } = this.setting.spec;
    const [alpha1, beta1] = [+(alpha[0] ?? 0), +(beta[0] ?? 0)];
    const longMemory = alpha.length > 1 || beta.length > 1;
    const feedback = ma.length > 0 || delta !== 0;
    const n = returns.length;
    let level = levels[0];
    let size = sizes[0];
    let lean = leans[0];
    let logVariances = 0;
    let product = 1;
    for (let t = 0; t <= n; t++) {
      const today = BEFORE + t;
      let rest = omega;
      if (gammaInVariance !== 0) rest += gammaInVariance * (t < n ? regressor!.lagged[t] : regressor!.next);
      if (longMemory) {
        for (let i = 1; i < alpha.length; i++) rest += alpha[i] * sizes[today - 1 - i];
        for (let j = 1; j < beta.length; j++) rest += beta[j] * levels[today - 1 - j];
      }
      level = rest + theta * lean + alpha1 * size + beta1 * level;
      const variance = logarithmic ? exp(level) : level;
      let mean = known[t];
      if (feedback) {
        mean += delta * variance;
        for (let j = 0; j < ma.length; j++) mean += ma[j] * residuals[today - 1 - j];
      }
      variances[t] = variance;
      if (t === n) {
        this.nextMean = mean;
        break;
      }
      const residual = returns[t] - mean;
      const shock = residual / Math.sqrt(variance);
      if (logarithmic) {
        size = Math.abs(shock) - meanAbsolute;
        lean = shock;
      } else {
        const news = squaredReturns ? returns[t] : residual;
        size = news * news;
        lean = 0.5 * news * (news - Math.abs(news));
      }
      levels[today] = level;
      sizes[today] = size;
      leans[today] = lean;
      residuals[today] = residual;
      shocks[t] = shock;
      product *= variance;
      if (!(product < PRODUCT_LIMIT && product > 1 / PRODUCT_LIMIT)) {
        logVariances += log(product);
        product = 1;
      }
    }
    return logVariances + log(product);
  }
}

let spareArrays: Float64Array[] = [];

/** Runs the model once. The working arrays are kept for the next call, which in a backtest has the same length. */
export function filterSample(setting: Setting, parameters: ModelParameters): Filtered {
  const n = setting.sample!.returns.length;
  if (spareArrays[0]?.length !== BEFORE + n + 1) spareArrays = workingArrays(n);
  const recursion = new Recursion(setting, spareArrays);
  return {
    logLikelihood: recursion.run(parameters, false),
    residuals: recursion.residuals.slice(BEFORE, BEFORE + n),
    variances: recursion.variances.slice(0, n),
    nextMean: recursion.nextMean,
    nextVariance: recursion.variances[n],
  };
}
