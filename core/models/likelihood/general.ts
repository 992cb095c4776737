// Analytic derivatives of any daily model. A parameter pushes directly on each day's level v or mean, and the pushes
// spread through the recursion made linear:
//   dv_t = levelPush_t + sum_i (byResidual_i de + byLevel_i dv)_(t-i)
//   de_t = -meanPush_t - sum_j ma_j de_(t-j) - premium_t dv_t
//   score_t = residualScore_t de_t + levelScore_t dv_t
// One pass backwards prices a push on every day, which gives the whole gradient. The daily scores, which only the
// outer product needs, take one pass forwards for each parameter.
import type { Matrix } from '../../math/cholesky.ts';
import { innerProduct, sum } from '../../math/sample.ts';
import { shockMoment } from '../parts/distribution.ts';
import { lagNames, numberedNames } from '../parts/parameter.ts';
import type { Setting } from '../parts/types.ts';
import { armaOrder, varianceOrder } from '../spec.ts';
import type { ModelParameters } from '../types.ts';
import { arraysOf, BEFORE, Recursion } from './recursion.ts';
import type { Likelihood } from './types.ts';

/** How one parameter enters. Each array has a value for each day. */
interface Term {
  name: string;
  levelPush?: Float64Array;
  meanPush?: Float64Array;
  /** The push on the mean while s2 is worked out. */
  startPush?: Float64Array;
  /** The direct derivative of ln f. */
  densityScores?: Float64Array;
}

export class GeneralLikelihood implements Likelihood {
  readonly exact = false;
  readonly names: string[];
  private readonly recursion: Recursion;
  private readonly terms: Term[];
  private readonly n: number;
  /** For each lag, the derivative of a later level in this day's residual, and in this day's level. */
  private readonly byResidual: Float64Array;
  private readonly byLevel: Float64Array;
  private readonly lags: number;
  private readonly premium: Float64Array;
  private readonly residualScore: Float64Array;
  private readonly levelScore: Float64Array;
  /** The derivative of the log-likelihood in a push on each day's level and mean, and of s2 in a push on the mean. */
  private readonly levelPrice: Float64Array;
  private readonly meanPrice: Float64Array;
  private readonly startPrice: Float64Array;
  /** The derivative of each early level in s2. */
  private readonly byStart = new Float64Array(BEFORE);
  private scores?: Float64Array[];

  constructor(setting: Setting) {
    const { p, q } = varianceOrder(setting.spec);
    this.recursion = new Recursion(setting);
    this.n = this.recursion.shocks.length;
    this.lags = Math.max(p, q);
    [this.byResidual, this.byLevel] = arraysOf(2, this.lags * this.n);
    [this.premium, this.residualScore, this.levelScore, this.levelPrice, this.meanPrice, this.startPrice] = arraysOf(
      6,
      this.n + BEFORE,
    );
    this.terms = this.listTerms(setting);
    this.names = this.terms.map(({ name }) => name);
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const logLikelihood = this.recursion.run(parameters);
    if (!Number.isFinite(logLikelihood)) return -Infinity;
    this.linearise();
    this.pushThroughCentre(parameters);
    this.priceBackwards();
    const startValue = innerProduct(this.byStart, this.levelPrice);
    this.terms.forEach((term, k) => {
      const { levelPush, meanPush, densityScores } = term;
      gradient[k] =
        (levelPush ? innerProduct(levelPush, this.levelPrice) : 0) +
        (meanPush ? innerProduct(meanPush, this.meanPrice) + this.startSlope(term) * startValue : 0) +
        (densityScores ? sum(densityScores) : 0);
    });
    if (information) this.outerProduct(information);
    return logLikelihood;
  }

  private listTerms({ spec, scale }: Setting): Term[] {
    const { n, recursion } = this;
    const { p, q } = varianceOrder(spec);
    const ones = new Float64Array(n).fill(1);
    const lagged = (values: Float64Array, index: number): Float64Array =>
      values.subarray(BEFORE - 1 - index, BEFORE - 1 - index + n);
    const terms: Term[] = recursion.columns.map(({ name, values }) => ({ name, meanPush: values.subarray(0, n) }));
    if (spec.mean !== 'zero') terms.push({ name: 'mu', meanPush: ones });
    numberedNames('ma', armaOrder(spec).ma).forEach((name, j) =>
      terms.push({ name, meanPush: lagged(recursion.residuals, j), startPush: lagged(recursion.startResiduals, j) }),
    );
    if (spec.varianceInMean) {
      terms.push({ name: 'delta', meanPush: recursion.variances.subarray(0, n), startPush: ones.map(() => scale) });
    }
    terms.push({ name: 'omega', levelPush: ones });
    lagNames('alpha', p).forEach((name, i) => terms.push({ name, levelPush: lagged(recursion.sizes, i) }));
    lagNames('beta', q).forEach((name, j) => terms.push({ name, levelPush: lagged(recursion.levels, j) }));
    if (spec.variance === 'gjr' || spec.variance === 'egarch') {
      terms.push({ name: 'theta', levelPush: lagged(recursion.leans, 0) });
    }
    if (spec.regressor?.in === 'variance') terms.push({ name: 'gamma', levelPush: recursion.sample.regressor!.lagged });
    recursion.family.parameters.forEach(({ name }, k) =>
      terms.push({
        name,
        densityScores: recursion.shapeScores.subarray(k * n, (k + 1) * n),
        levelPush: spec.variance === 'egarch' ? new Float64Array(n) : undefined,
      }),
    );
    return terms;
  }

  private linearise(): void {
    const { n, lags, byResidual, byLevel, premium, residualScore, levelScore, byStart } = this;
    const { residuals, variances, shocks, slopes, coefficients, startVariance, setting } = this.recursion;
    const { logarithmic, delta } = coefficients;
    for (let t = 0; t < n; t++) {
      const inverseVariance = 1 / variances[t];
      residualScore[t] = slopes[t] * Math.sqrt(inverseVariance);
      levelScore[t] = -0.5 * (1 + slopes[t] * shocks[t]) * (logarithmic ? 1 : inverseVariance);
      premium[t] = logarithmic ? delta * variances[t] : delta;
    }
    const newsIsResidual = setting.spec.squaredReturns ? 0 : 1;
    byStart.fill(0);
    for (let i = 0; i < lags; i++) {
      const alpha = coefficients.alpha[i] ?? 0;
      const beta = coefficients.beta[i] ?? 0;
      const theta = i === 0 ? coefficients.theta : 0;
      for (let t = 0; t <= i; t++) byStart[t] += logarithmic ? beta / startVariance : alpha + beta + theta / 2;
      for (let t = 0, at = i; t < n; t++, at += lags) {
        if (logarithmic) {
          const byShock = theta + alpha * (1 - 2 * +(shocks[t] < 0));
          byResidual[at] = byShock / Math.sqrt(variances[t]);
          byLevel[at] = beta - 0.5 * byShock * shocks[t];
        } else {
          const news = newsIsResidual * residuals[BEFORE + t];
          byResidual[at] = 2 * alpha * news + theta * (news - Math.abs(news));
          byLevel[at] = beta;
        }
      }
    }
  }

  /** In EGARCH the shape also moves E|z|, and with it the size of every shock in the sample. */
  private pushThroughCentre(parameters: ModelParameters): void {
    const { coefficients, setting } = this.recursion;
    if (!coefficients.logarithmic) return;
    const { slopes } = shockMoment(setting.spec.distribution, 'meanAbsolute')(parameters);
    for (const { name, levelPush } of this.terms.filter((term) => term.densityScores)) {
      let push = 0;
      coefficients.alpha.forEach((alpha, i) => levelPush!.fill((push -= alpha * slopes[name]), i + 1));
    }
  }

  private priceBackwards(): void {
    const { n, lags, byResidual, byLevel, premium, residualScore, levelScore, levelPrice, meanPrice, startPrice } =
      this;
    const { startResiduals } = this.recursion;
    const ma = Float64Array.from(this.recursion.coefficients.ma);
    const perSquare = -2 / n;
    for (let t = n - 1; t >= 0; t--) {
      let level = levelScore[t];
      let mean = -residualScore[t];
      let start = perSquare * startResiduals[BEFORE + t];
      for (let i = 0; i < lags; i++) {
        level += byLevel[t * lags + i] * levelPrice[t + 1 + i];
        mean -= byResidual[t * lags + i] * levelPrice[t + 1 + i];
      }
      for (let j = 0; j < ma.length; j++) {
        mean -= ma[j] * meanPrice[t + 1 + j];
        start -= ma[j] * startPrice[t + 1 + j];
      }
      levelPrice[t] = premium[t] === 0 ? level : level + premium[t] * mean;
      meanPrice[t] = mean;
      startPrice[t] = start;
    }
  }

  private startSlope({ meanPush, startPush = meanPush }: Term): number {
    return startPush ? innerProduct(startPush, this.startPrice) : 0;
  }

  private scoreForwards(term: Term, scores: Float64Array, levels: Float64Array, residuals: Float64Array): void {
    const { n, lags, byResidual, byLevel, premium, residualScore, levelScore, byStart } = this;
    const { levelPush, meanPush, densityScores } = term;
    const ma = Float64Array.from(this.recursion.coefficients.ma);
    const startSlope = this.startSlope(term);
    for (let t = 0; t < n; t++) {
      let level = (levelPush ? levelPush[t] : 0) + (t < BEFORE ? startSlope * byStart[t] : 0);
      for (let i = 0, day = t - 1; i < lags && day >= 0; i++, day--) {
        level += byResidual[day * lags + i] * residuals[day] + byLevel[day * lags + i] * levels[day];
      }
      let residual = meanPush ? -meanPush[t] : 0;
      if (premium[t] !== 0) residual -= premium[t] * level;
      for (let j = 0; j < ma.length && j < t; j++) residual -= ma[j] * residuals[t - 1 - j];
      levels[t] = level;
      residuals[t] = residual;
      scores[t] = residualScore[t] * residual + levelScore[t] * level + (densityScores ? densityScores[t] : 0);
    }
  }

  private outerProduct(information: Matrix): void {
    const [levels, residuals, ...scores] = (this.scores ??= arraysOf(this.terms.length + 2, this.n));
    this.terms.forEach((term, k) => {
      this.scoreForwards(term, scores[k], levels, residuals);
      for (let j = 0; j <= k; j++) information[j][k] = information[k][j] = innerProduct(scores[k], scores[j]);
    });
  }
}
