// The one recursion of the daily models. Its step after the last return is the one-day forecast. With the level v
// standing for h, or for ln h in EGARCH:
//   v_t = omega + gamma x + sum alpha_i size_(t-i) + theta lean_(t-1) + sum beta_j v_(t-j)
//   e_t = r_t - known_t - sum ma_j e_(t-j) - delta h_t
// A shock's size is e^2 or |z| - E|z|, and its lean is e^2 [e < 0] or z.
import { LIMITS } from '../../runtime/limits.ts';
import { meanColumns, type Column } from '../parts/mean.ts';
import type { Setting } from '../parts/types.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../shocks/index.ts';
import type { ShockFamily } from '../shocks/types.ts';
import { coefficientsOf, type Coefficients } from '../state.ts';
import type { ModelParameters, Sample } from '../types.ts';
import type { Filtered } from './types.ts';

/** Arrays that are read at a lag start with this many days before the sample. */
export const BEFORE = LIMITS.modelOrder;

/** A running product of variances is logged and reset before it can leave the range of a double. */
export const PRODUCT_LIMIT = 1e100;

/** Arrays of zeros that share one allocation. */
export function arraysOf(count: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * length);
  const arrays: Float64Array[] = [];
  for (let k = 0; k < count; k++) arrays.push(new Float64Array(buffer, 8 * k * length, length));
  return arrays;
}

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

  constructor(setting: Setting) {
    this.setting = setting;
    this.sample = setting.sample!;
    this.family = SHOCK_FAMILIES[setting.spec.distribution];
    this.columns = meanColumns(setting.spec, this.sample);
    const n = this.sample.returns.length;
    const arrays = arraysOf(9, BEFORE + n + 1);
    [this.startResiduals, this.residuals, this.levels, this.sizes, this.leans, this.known, this.variances] = arrays;
    this.shocks = arrays[7].subarray(0, n);
    this.slopes = arrays[8].subarray(0, n);
    this.shapeScores = new Float64Array(n * this.family.parameters.length);
  }

  /** Fills every array, and returns the log-likelihood. */
  run(parameters: ModelParameters): number {
    const { spec, sample, tradingDaysPerYear } = this.setting;
    this.coefficients = coefficientsOf({ spec, sample, tradingDaysPerYear, parameters });
    const known = this.known.fill(this.coefficients.mu);
    for (const { name, values } of this.columns) {
      const coefficient = parameters[name];
      for (let t = 0; t < values.length; t++) known[t] += coefficient * values[t];
    }
    this.startUp();
    const centre = this.coefficients.logarithmic ? shockDistribution(spec.distribution, parameters).meanAbsolute : 0;
    const logVariances = this.filter(centre);
    const shape = this.family.parameters.map(({ name }) => parameters[name]);
    return this.family.logDensities(shape, this.shocks, this.slopes, this.shapeScores) - 0.5 * logVariances;
  }

  result(parameters: ModelParameters): Filtered {
    const logLikelihood = this.run(parameters);
    const n = this.shocks.length;
    return {
      logLikelihood,
      residuals: this.residuals.slice(BEFORE, BEFORE + n),
      variances: this.variances.slice(0, n),
      nextMean: this.nextMean,
      nextVariance: this.variances[n],
    };
  }

  /** Days before the sample take s2, the mean of e^2. As h is not yet known, delta multiplies the sample variance. */
  private startUp(): void {
    const { known, startResiduals } = this;
    const { returns } = this.sample;
    const { ma, delta, logarithmic } = this.coefficients;
    const premium = delta * this.setting.scale;
    let squares = 0;
    for (let t = 0; t < returns.length; t++) {
      let residual = returns[t] - known[t] - premium;
      for (let j = 0; j < ma.length; j++) residual -= ma[j] * startResiduals[BEFORE + t - 1 - j];
      startResiduals[BEFORE + t] = residual;
      squares += residual * residual;
    }
    const s2 = (this.startVariance = squares / returns.length);
    this.levels.fill(logarithmic ? Math.log(s2) : s2, 0, BEFORE);
    this.sizes.fill(logarithmic ? 0 : s2, 0, BEFORE);
    this.leans.fill(logarithmic ? 0 : s2 / 2, 0, BEFORE);
  }

  /** Returns the sum of ln h. */
  private filter(meanAbsolute: number): number {
    const { known, residuals, levels, sizes, leans, variances, shocks } = this;
    const { returns, regressor } = this.sample;
    const { logarithmic, omega, theta, delta, gammaInVariance } = this.coefficients;
    const alpha = Float64Array.from(this.coefficients.alpha);
    const beta = Float64Array.from(this.coefficients.beta);
    const ma = Float64Array.from(this.coefficients.ma);
    const { squaredReturns } = this.setting.spec;
    const n = returns.length;
    let logVariances = 0;
    let product = 1;
    for (let t = 0; ; t++) {
      const yesterday = BEFORE + t - 1;
      let level = omega + theta * leans[yesterday];
      if (gammaInVariance !== 0) level += gammaInVariance * (t < n ? regressor!.lagged[t] : regressor!.next);
      for (let i = 0; i < alpha.length; i++) level += alpha[i] * sizes[yesterday - i];
      for (let j = 0; j < beta.length; j++) level += beta[j] * levels[yesterday - j];
      const variance = logarithmic ? Math.exp(level) : level;
      let mean = delta === 0 ? known[t] : known[t] + delta * variance;
      for (let j = 0; j < ma.length; j++) mean += ma[j] * residuals[yesterday - j];
      variances[t] = variance;
      if (t === n) {
        this.nextMean = mean;
        return logVariances + Math.log(product);
      }
      const residual = returns[t] - mean;
      const shock = residual / Math.sqrt(variance);
      const news = squaredReturns ? returns[t] : residual;
      levels[BEFORE + t] = level;
      residuals[BEFORE + t] = residual;
      shocks[t] = shock;
      sizes[BEFORE + t] = logarithmic ? Math.abs(shock) - meanAbsolute : news * news;
      leans[BEFORE + t] = logarithmic ? shock : 0.5 * news * (news - Math.abs(news));
      product *= variance;
      if (!(product < PRODUCT_LIMIT && product > 1 / PRODUCT_LIMIT)) {
        logVariances += Math.log(product);
        product = 1;
      }
    }
  }
}
