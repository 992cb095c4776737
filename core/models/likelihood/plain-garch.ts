// The common case, whose loop is in ../assembly: normal shocks, a zero or constant mean, and GARCH of order (1,1).
import type { Matrix } from '../../math/cholesky.ts';
import { mean } from '../../math/sample.ts';
import type { Setting } from '../parts/types.ts';
import { LOG_TWO_PI } from '../shocks/normal.ts';
import { armaOrder, hasRecursion } from '../spec.ts';
import { stepOf } from '../step/parsed.ts';
import type { ModelParameters } from '../types.ts';
import { RowMemory } from './kernel.ts';
import type { Likelihood } from './types.ts';

/** Four scores, and the upper triangle of their information. */
const SUMS = 14;

export function isPlainGarch({ spec, sample }: Setting): boolean {
  const { ar, ma } = armaOrder(spec);
  if (!hasRecursion(spec) || spec.distribution !== 'normal') return false;
  const { tunedLoop, news } = stepOf(spec);
  return (
    tunedLoop === 'quadratic' &&
    news.length === 1 &&
    ar + ma === 0 &&
    !spec.varianceInMean &&
    !sample?.explanatory?.length
  );
}

export class PlainGarchLikelihood implements Likelihood {
  readonly exact = true;
  readonly names = ['omega', 'alpha', 'beta', 'mu'];
  private readonly memory: RowMemory;
  private readonly sums: number;
  private readonly meanReturn: number;
  private readonly spread: number;
  private readonly hasMean: boolean;

  constructor({ spec, sample, scale }: Setting) {
    const { returns } = sample!;
    this.memory = new RowMemory(returns.length, 1);
    this.memory.setInput(this.memory.row(0), returns);
    this.sums = this.memory.reserve(SUMS);
    this.meanReturn = mean(returns);
    this.spread = scale * (1 - 1 / returns.length);
    this.hasMean = spec.mean !== 'zero';
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const { memory, hasMean } = this;
    const { omega, alpha, beta = 0, mu = 0 } = parameters;
    const n = memory.days;
    memory.take();
    const gap = this.meanReturn - mu;
    const start = this.spread + gap ** 2;
    const total = memory.kernel.plainGarch(
      memory.row(0),
      n,
      omega,
      alpha,
      beta,
      mu,
      hasMean,
      start,
      -2 * gap,
      this.sums,
    );
    const sums = memory.view(this.sums, SUMS);
    for (let k = 0; k < 4; k++) gradient[k] = sums[k];
    if (information) {
      information[0] = [sums[4], sums[5], sums[6], sums[7]];
      information[1] = [sums[5], sums[8], sums[9], sums[10]];
      information[2] = [sums[6], sums[9], sums[11], sums[12]];
      information[3] = [sums[7], sums[10], sums[12], sums[13]];
    }
    return -0.5 * (total + n * LOG_TWO_PI);
  }
}
