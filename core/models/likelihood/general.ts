// Analytic derivatives of any daily model. A parameter pushes directly on each day's level v or mean, and the pushes
// spread through the recursion made linear:
//   dv_t = levelPush_t + sum_i (byResidual_i de + byLevel_i dv)_(t-i)
//   de_t = -meanPush_t - sum_j ma_j de_(t-j) - delta (dh / dv)_t dv_t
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
  /** The derivative of the level i + 1 days on in day t's residual, and in its level, at i n + t. */
  private readonly byResidual: Float64Array;
  private readonly byLevel: Float64Array;
  private readonly lags: number;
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
    this.lags = Math.max(p, q, 1);
    [this.byResidual, this.byLevel] = arraysOf(2, this.lags * this.n);
    [this.residualScore, this.levelScore, this.levelPrice, this.meanPrice, this.startPrice] = arraysOf(
      5,
      this.n + BEFORE,
    );
    this.terms = this.listTerms(setting);
    this.names = this.terms.map(({ name }) => name);
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const logLikelihood = this.recursion.run(parameters, information !== undefined);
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
    const { n, lags, byResidual, byLevel, residualScore, levelScore, byStart } = this;
    const { residuals, variances, shocks, slopes, coefficients, startVariance, setting } = this.recursion;
    const { logarithmic } = coefficients;
    const newsIsResidual = setting.spec.squaredReturns ? 0 : 1;
    byStart.fill(0);
    for (let i = 0; i < lags; i++) {
      const alpha = +(coefficients.alpha[i] ?? 0);
      const beta = +(coefficients.beta[i] ?? 0);
      const theta = i === 0 ? +coefficients.theta : 0;
      for (let t = 0; t <= i; t++) byStart[t] += logarithmic ? beta / startVariance : alpha + beta + theta / 2;
      if (logarithmic) {
        for (let t = 0; t < n; t++) {
          const byShock = theta + alpha * (1 - 2 * +(shocks[t] < 0));
          byResidual[i * n + t] = byShock / Math.sqrt(variances[t]);
          byLevel[i * n + t] = beta - 0.5 * byShock * shocks[t];
        }
      } else {
        byLevel.fill(beta, i * n, (i + 1) * n);
        for (let t = 0; t < n; t++) {
          const news = newsIsResidual * residuals[BEFORE + t];
          byResidual[i * n + t] = 2 * alpha * news + theta * (news - Math.abs(news));
        }
      }
    }
    for (let t = 0; t < n; t++) {
      const inverseVariance = 1 / variances[t];
      residualScore[t] = slopes[t] * Math.sqrt(inverseVariance);
      levelScore[t] = -0.5 * (1 + slopes[t] * shocks[t]) * (logarithmic ? 1 : inverseVariance);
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
    const { n, lags, byResidual, byLevel, residualScore, levelScore, levelPrice, meanPrice, startPrice } = this;
    const { startResiduals, variances } = this.recursion;
    const { ma, delta, logarithmic } = this.recursion.coefficients;
    const feedback = ma.length > 0 || delta !== 0;
    const perSquare = -2 / n;
    let level = 0;
    for (let t = n - 1; t >= 0; t--) {
      let mean = -residualScore[t] - byResidual[t] * level;
      let start = perSquare * startResiduals[BEFORE + t];
      level = levelScore[t] + byLevel[t] * level;
      if (lags > 1) {
        for (let i = 1; i < lags; i++) {
          level += byLevel[i * n + t] * levelPrice[t + 1 + i];
          mean -= byResidual[i * n + t] * levelPrice[t + 1 + i];
        }
      }
      if (feedback) {
        for (let j = 0; j < ma.length; j++) {
          mean -= ma[j] * meanPrice[t + 1 + j];
          start -= ma[j] * startPrice[t + 1 + j];
        }
        level += delta * (logarithmic ? variances[t] : 1) * mean;
      }
      levelPrice[t] = level;
      meanPrice[t] = mean;
      startPrice[t] = start;
    }
  }

  private startSlope({ meanPush, startPush = meanPush }: Term): number {
    return startPush ? innerProduct(startPush, this.startPrice) : 0;
  }

  private scoreForwards(term: Term, scores: Float64Array, [none, levels, residuals]: Float64Array[]): void {
    const { n, lags, byResidual, byLevel, residualScore, levelScore, byStart } = this;
    const { levelPush = none, meanPush = none, densityScores = none } = term;
    const { variances } = this.recursion;
    const { ma, delta, logarithmic } = this.recursion.coefficients;
    const feedback = ma.length > 0 || delta !== 0;
    const startSlope = this.startSlope(term);
    let carried = 0;
    for (let t = 0; t < n; t++) {
      let level = levelPush[t] + carried;
      let residual = -meanPush[t];
      if (t < BEFORE) level += startSlope * byStart[t];
      if (lags > 1) {
        for (let i = 1, day = t - 2; i < lags && day >= 0; i++, day--) {
          level += byResidual[i * n + day] * residuals[day] + byLevel[i * n + day] * levels[day];
        }
      }
      if (feedback) {
        residual -= delta * (logarithmic ? variances[t] : 1) * level;
        for (let j = 0; j < ma.length && j < t; j++) residual -= ma[j] * residuals[t - 1 - j];
      }
      levels[t] = level;
      residuals[t] = residual;
      carried = byResidual[t] * residual + byLevel[t] * level;
      scores[t] = residualScore[t] * residual + levelScore[t] * level + densityScores[t];
    }
  }

  private outerProduct(information: Matrix): void {
    const scores = (this.scores ??= arraysOf(this.terms.length + 3, this.n));
    const working = scores.slice(-3);
    this.terms.forEach((term, k) => {
      this.scoreForwards(term, scores[k], working);
      for (let j = 0; j <= k; j++) information[j][k] = information[k][j] = innerProduct(scores[k], scores[j]);
    });
  }
}
