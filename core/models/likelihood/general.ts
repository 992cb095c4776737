// Analytic derivatives of any daily model. A parameter pushes directly on each day's level v or mean, and the pushes
// spread through the recursion made linear:
//   dv_t = levelPush_t + sum_i (byResidual_i de + byLevel_i dv)_(t-i)
//   de_t = -meanPush_t - sum_j ma_j de_(t-j) - delta (dh / dv)_t dv_t
//   score_t = residualScore_t de_t + levelScore_t dv_t
// One pass backwards prices a push on every day, which gives the whole gradient. The daily scores, which only the
// outer product needs, take one pass forwards for each parameter.
import type { Matrix } from '../../math/cholesky.ts';
import * as at from '../assembly/layout.ts';
import { shockMoment } from '../parts/distribution.ts';
import { lagNames, numberedNames } from '../parts/parameter.ts';
import type { Setting } from '../parts/types.ts';
import { armaOrder, varianceOrder } from '../spec.ts';
import type { ModelParameters } from '../types.ts';
import { Recursion } from './recursion.ts';
import type { Likelihood } from './types.ts';

/** How one parameter enters: addresses of rows, with a value for each day. */
interface Term {
  name: string;
  levelPush?: number;
  meanPush?: number;
  /** The push on the mean while s2 is worked out. */
  startPush?: number;
  /** The direct derivative of ln f. */
  densityScores?: number;
}

export class GeneralLikelihood implements Likelihood {
  readonly exact = false;
  readonly names: string[];
  private readonly recursion: Recursion;
  private readonly terms: Term[];
  /** For each term, the row of its daily scores. */
  private readonly scores: number[];

  constructor(setting: Setting) {
    const { p, q } = varianceOrder(setting.spec);
    this.recursion = new Recursion(setting, at.BY_LAG + 2 * Math.max(p, q, 1));
    this.terms = this.listTerms(setting);
    this.scores = this.terms.map(() => this.recursion.sheet.addRows());
    this.names = this.terms.map(({ name }) => name);
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const logLikelihood = this.recursion.run(parameters, information !== undefined);
    if (!Number.isFinite(logLikelihood)) return -Infinity;
    const { sheet, startVariance } = this.recursion;
    const { kernel, days } = sheet;
    const [levelPrice, meanPrice] = [sheet.row(at.LEVEL_PRICE), sheet.row(at.MEAN_PRICE)];
    kernel.linearise(startVariance);
    this.pushThroughCentre(parameters);
    kernel.priceBackwards();
    const startValue = kernel.innerProduct(sheet.row(at.BY_START), levelPrice, at.BEFORE);
    this.terms.forEach((term, k) => {
      const { levelPush, meanPush, densityScores } = term;
      gradient[k] =
        (levelPush ? kernel.innerProduct(levelPush, levelPrice, days) : 0) +
        (meanPush ? kernel.innerProduct(meanPush, meanPrice, days) + this.startSlope(term) * startValue : 0) +
        (densityScores ? kernel.sum(densityScores) : 0);
    });
    if (information) this.outerProduct(information);
    return logLikelihood;
  }

  private listTerms({ spec, scale }: Setting): Term[] {
    const { sheet, columns, family, shapeScores } = this.recursion;
    const { p, q } = varianceOrder(spec);
    const constant = (value: number): number =>
      sheet.setInput(sheet.addRows(), new Float64Array(sheet.days).fill(value));
    const ones = constant(1);
    const lagged = (row: number, index: number): number => sheet.row(row) - 8 * (1 + index);
    const terms: Term[] = columns.map(({ name, address }) => ({ name, meanPush: address }));
    if (spec.mean !== 'zero') terms.push({ name: 'mu', meanPush: ones });
    numberedNames('ma', armaOrder(spec).ma).forEach((name, j) =>
      terms.push({ name, meanPush: lagged(at.RESIDUALS, j), startPush: lagged(at.START_RESIDUALS, j) }),
    );
    if (spec.varianceInMean)
      terms.push({ name: 'delta', meanPush: sheet.row(at.VARIANCES), startPush: constant(scale) });
    terms.push({ name: 'omega', levelPush: ones });
    lagNames('alpha', p).forEach((name, i) => terms.push({ name, levelPush: lagged(at.SIZES, i) }));
    lagNames('beta', q).forEach((name, j) => terms.push({ name, levelPush: lagged(at.LEVELS, j) }));
    if (spec.variance === 'gjr' || spec.variance === 'egarch')
      terms.push({ name: 'theta', levelPush: lagged(at.LEANS, 0) });
    if (spec.regressor?.in === 'variance') terms.push({ name: 'gamma', levelPush: sheet.row(at.REGRESSOR) });
    family.parameters.forEach(({ name }, k) =>
      terms.push({
        name,
        densityScores: shapeScores + 8 * k * sheet.days,
        levelPush: spec.variance === 'egarch' ? sheet.addRows() : undefined,
      }),
    );
    return terms;
  }

  /** In EGARCH the shape also moves E|z|, and with it the size of every shock in the sample. */
  private pushThroughCentre(parameters: ModelParameters): void {
    const { coefficients, setting, sheet } = this.recursion;
    if (!coefficients.logarithmic) return;
    const { slopes } = shockMoment(setting.spec.distribution, 'meanAbsolute')(parameters);
    for (const { name, levelPush } of this.terms.filter((term) => term.densityScores)) {
      let push = 0;
      coefficients.alpha.forEach((alpha, i) => sheet.view(levelPush!).fill((push -= alpha * slopes[name]), i + 1));
    }
  }

  private startSlope({ meanPush, startPush = meanPush }: Term): number {
    const { sheet } = this.recursion;
    return startPush ? sheet.kernel.innerProduct(startPush, sheet.row(at.START_PRICE), sheet.days) : 0;
  }

  private outerProduct(information: Matrix): void {
    const { scores } = this;
    const { sheet } = this.recursion;
    const none = sheet.row(at.ZEROS);
    this.terms.forEach((term, k) => {
      const { levelPush = none, meanPush = none, densityScores = none } = term;
      sheet.kernel.scoreForwards(levelPush, meanPush, densityScores, this.startSlope(term), scores[k]);
      for (let j = 0; j <= k; j++) {
        information[j][k] = information[k][j] = sheet.kernel.innerProduct(scores[k], scores[j], sheet.days);
      }
    });
  }
}
