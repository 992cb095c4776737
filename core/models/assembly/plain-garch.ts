// The likelihood of the common case in one loop, with its exact Hessian: normal shocks, a zero or constant mean, and
// h = omega + alpha e_1^2 + beta h_1. With u = e^2 / h, a day adds -(ln h + u) / 2 to the log-likelihood.
import { PRODUCT_LIMIT } from './rows';

/**
 * Gives the sum of ln h + u, and writes the four scores to `sums`, then the upper triangle of minus the Hessian by
 * rows. Letters name derivatives: hWB is d2h / d omega d beta, gA the score of alpha, iMM minus the Hessian in mu.
 * `square` is the variance before the sample, and `squareM` its derivative in mu.
 */
export function plainGarch(
  returns: usize,
  count: i32,
  omega: f64,
  alpha: f64,
  beta: f64,
  mu: f64,
  hasMean: bool,
  square: f64,
  squareM: f64,
  sums: usize,
): f64 {
  // prettier-ignore
  let h = square, hW = 0.0, hA = 0.0, hB = 0.0, hM = squareM, hWB = 0.0, hAB = 0.0, hBB = 0.0;
  // prettier-ignore
  let gW = 0.0, gA = 0.0, gB = 0.0, iWW = 0.0, iWA = 0.0, iWB = 0.0, iAA = 0.0, iAB = 0.0, iBB = 0.0;
  // prettier-ignore
  let hMM = 2.0, hMA = 0.0, hMB = 0.0, gM = 0.0, iMW = 0.0, iMA = 0.0, iMB = 0.0, iMM = 0.0;
  let total = 0.0;
  let product = 1.0;
  for (let t = 0; t < count; t++) {
    hWB = hW + beta * hWB;
    hAB = hA + beta * hAB;
    hBB = 2 * hB + beta * hBB;
    hW = 1 + beta * hW;
    hA = square + beta * hA;
    hB = h + beta * hB;
    h = omega + alpha * square + beta * h;
    const residual = load<f64>(returns + 8 * t) - mu;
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
      total += Math.log(product);
      product = 1;
    }
  }
  store<f64>(sums, gW, 0);
  store<f64>(sums, gA, 8);
  store<f64>(sums, gB, 16);
  store<f64>(sums, gM, 24);
  store<f64>(sums, iWW, 32);
  store<f64>(sums, iWA, 40);
  store<f64>(sums, iWB, 48);
  store<f64>(sums, iMW, 56);
  store<f64>(sums, iAA, 64);
  store<f64>(sums, iAB, 72);
  store<f64>(sums, iMA, 80);
  store<f64>(sums, iBB, 88);
  store<f64>(sums, iMB, 96);
  store<f64>(sums, iMM, 104);
  return total + Math.log(product);
}
