// The common case in one loop, with its exact Hessian: normal shocks, a zero or constant mean, and
// h = omega + alpha e_1^2 + beta h_1. With u = e^2 / h, a day adds -(ln h + u) / 2 to the log-likelihood.
import type { Matrix } from '../../math/cholesky.ts';
import { log } from '../../math/elementary.ts';
import { mean } from '../../math/sample.ts';
import type { Setting } from '../parts/types.ts';
import { LOG_TWO_PI } from '../shocks/normal.ts';
import { armaOrder } from '../spec.ts';
import type { ModelParameters } from '../types.ts';
import { PRODUCT_LIMIT } from './recursion.ts';
import type { Likelihood } from './types.ts';

export function isPlainGarch({ spec, sample }: Setting): boolean {
  const { ar, ma } = armaOrder(spec);
  const extras = spec.regressor || spec.varianceInMean || spec.squaredReturns || sample?.explanatory?.length;
  const plainVariance = spec.variance === 'garch' || spec.variance === 'igarch' || spec.variance === 'ewma';
  return (
    plainVariance &&
    spec.order.p === 1 &&
    spec.order.q <= 1 &&
    spec.distribution === 'normal' &&
    !extras &&
    ar + ma === 0
  );
}

export class PlainGarchLikelihood implements Likelihood {
  readonly exact = true;
  readonly names = ['omega', 'alpha', 'beta', 'mu'];
  private readonly returns: Float64Array;
  private readonly meanReturn: number;
  private readonly spread: number;
  private readonly hasMean: boolean;

  constructor({ spec, sample, scale }: Setting) {
    this.returns = sample!.returns;
    this.meanReturn = mean(this.returns);
    this.spread = scale * (1 - 1 / this.returns.length);
    this.hasMean = spec.mean !== 'zero';
  }

  /** Letters name derivatives: hWB is d2h / d omega d beta, gA the score of alpha, iMM minus the Hessian in mu. */
  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const { returns, hasMean } = this;
    const [omega, alpha, beta, mu] = [parameters.omega, parameters.alpha, parameters.beta ?? 0, parameters.mu ?? 0];
    let square = this.spread + (this.meanReturn - mu) ** 2;
    let squareM = -2 * (this.meanReturn - mu);
    // prettier-ignore
    let h = square, hW = 0, hA = 0, hB = 0, hM = squareM, hWB = 0, hAB = 0, hBB = 0, hMM = 2, hMA = 0, hMB = 0;
    // prettier-ignore
    let gW = 0, gA = 0, gB = 0, gM = 0, iWW = 0, iWA = 0, iWB = 0, iAA = 0, iAB = 0, iBB = 0;
    // prettier-ignore
    let iMW = 0, iMA = 0, iMB = 0, iMM = 0, total = 0, product = 1;
    for (let t = 0, n = returns.length; t < n; t++) {
      hWB = hW + beta * hWB;
      hAB = hA + beta * hAB;
      hBB = 2 * hB + beta * hBB;
      hW = 1 + beta * hW;
      hA = square + beta * hA;
      hB = h + beta * hB;
      h = omega + alpha * square + beta * h;
      const residual = returns[t] - mu;
      square = residual * residual;
      const inverse = 1 / h;
      const u = square * inverse;
      const slope = 0.5 * (u - 1) * inverse;
      const bend = (u - 0.5) * inverse * inverse;
      gW += slope * hW;
      gA += slope * hA;
      gB += slope * hB;
      iWW += bend * hW * hW;
      iWA += bend * hW * hA;
      iWB += bend * hW * hB - slope * hWB;
      iAA += bend * hA * hA;
      iAB += bend * hA * hB - slope * hAB;
      iBB += bend * hB * hB - slope * hBB;
      if (hasMean) {
        hMM = 2 * alpha + beta * hMM;
        hMA = squareM + beta * hMA;
        hMB = hM + beta * hMB;
        hM = alpha * squareM + beta * hM;
        squareM = -2 * residual;
        const cross = residual * inverse * inverse;
        const bendM = bend * hM + cross;
        gM += slope * hM + residual * inverse;
        iMW += bendM * hW;
        iMA += bendM * hA - slope * hMA;
        iMB += bendM * hB - slope * hMB;
        iMM += (bendM + cross) * hM - slope * hMM + inverse;
      }
      total += u;
      product *= h;
      if (!(product < PRODUCT_LIMIT && product > 1 / PRODUCT_LIMIT)) {
        total += log(product);
        product = 1;
      }
    }
    [gradient[0], gradient[1], gradient[2], gradient[3]] = [gW, gA, gB, gM];
    if (information) {
      information[0] = [iWW, iWA, iWB, iMW];
      information[1] = [iWA, iAA, iAB, iMA];
      information[2] = [iWB, iAB, iBB, iMB];
      information[3] = [iMW, iMA, iMB, iMM];
    }
    return -0.5 * (total + log(product) + returns.length * LOG_TWO_PI);
  }
}
