// Runs a daily model over its sample. The recursion itself is in ../assembly/recursion.ts.
import * as at from '../assembly/layout.ts';
import { meanColumns } from '../parts/mean.ts';
import type { Setting } from '../parts/types.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../shocks/index.ts';
import type { ShockFamily } from '../shocks/types.ts';
import { coefficientsOf, type Coefficients } from '../state.ts';
import type { ModelParameters } from '../types.ts';
import { Sheet } from './kernel.ts';
import type { Filtered } from './types.ts';

export { BEFORE, PRODUCT_LIMIT } from '../assembly/layout.ts';

/** Arrays of zeros that share one allocation. Kept for programs that import it. */
export function arraysOf(count: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * length);
  return Array.from({ length: count }, (_, k) => new Float64Array(buffer, 8 * k * length, length));
}

export class Recursion {
  readonly setting: Setting;
  readonly family: ShockFamily;
  readonly sheet: Sheet;
  /** The terms of the mean, and the daily scores of the distribution's shape, one parameter after another. */
  readonly columns: { name: string; address: number }[];
  readonly shapeScores: number;
  coefficients!: Coefficients;
  startVariance = NaN;

  constructor(setting: Setting, fixedRows: number = at.RECURSION_ROWS) {
    const { returns, regressor } = setting.sample!;
    const sheet = (this.sheet = new Sheet(returns.length, fixedRows));
    this.setting = setting;
    this.family = SHOCK_FAMILIES[setting.spec.distribution];
    sheet.setInput(sheet.row(at.RETURNS), returns);
    if (regressor) {
      sheet.setInput(sheet.row(at.REGRESSOR), regressor.lagged);
      sheet.setInput(sheet.row(at.REGRESSOR) + 8 * returns.length, [regressor.next]);
    }
    this.columns = meanColumns(setting.spec, setting.sample!).map(({ name, values }) => ({
      name,
      address: sheet.setInput(sheet.addRows(), values),
    }));
    this.shapeScores = sheet.addRows(this.family.parameters.length);
  }

  /** Fills the sheet's rows, and returns the log-likelihood. */
  run(parameters: ModelParameters, dailyScores: boolean): number {
    const { sheet, family } = this;
    const { kernel, days } = sheet;
    const { spec, sample, tradingDaysPerYear, scale } = this.setting;
    const { mu, delta, logarithmic } = (this.coefficients = coefficientsOf({
      spec,
      sample,
      tradingDaysPerYear,
      parameters,
    }));
    sheet.take();
    this.#placeCoefficients();
    sheet.view(sheet.row(at.KNOWN), days + 1).fill(mu);
    for (const { name, address } of this.columns) kernel.addMultiple(sheet.row(at.KNOWN), parameters[name], address);
    this.startVariance = kernel.startUp(delta * scale);
    const logVariances = kernel.filter(logarithmic ? shockDistribution(spec.distribution, parameters).meanAbsolute : 0);
    const shape = family.parameters.map(({ name }) => parameters[name]);
    const logDensities = family.logDensities(
      shape,
      sheet.view(sheet.row(at.SHOCKS)),
      sheet.view(sheet.row(at.SLOPES)),
      sheet.view(this.shapeScores, shape.length * days),
      dailyScores,
    );
    return logDensities - 0.5 * logVariances;
  }

  #placeCoefficients(): void {
    const { logarithmic, omega, alpha, theta, beta, ma, delta, gammaInVariance } = this.coefficients;
    const list = this.sheet.view(this.sheet.kernel.coefficients.value, at.COEFFICIENTS).fill(0);
    const setLags = (place: number, weights: number[]): void => {
      list[place] = weights.length;
      list.set(weights, place + 1);
    };
    list[at.LOGARITHMIC] = Number(logarithmic);
    list[at.SQUARED_RETURNS] = this.setting.spec.squaredReturns ? 1 : 0;
    list[at.OMEGA] = omega;
    list[at.THETA] = theta;
    list[at.DELTA] = delta;
    list[at.GAMMA_IN_VARIANCE] = gammaInVariance;
    setLags(at.ALPHAS, alpha);
    setLags(at.BETAS, beta);
    setLags(at.MOVING_AVERAGES, ma);
  }
}

export function filterSample(setting: Setting, parameters: ModelParameters): Filtered {
  const recursion = new Recursion(setting);
  const { sheet } = recursion;
  const logLikelihood = recursion.run(parameters, false);
  const variances = sheet.view(sheet.row(at.VARIANCES), sheet.days + 1);
  return {
    logLikelihood,
    residuals: sheet.view(sheet.row(at.RESIDUALS)).slice(),
    variances: variances.slice(0, sheet.days),
    nextMean: sheet.kernel.nextMean.value,
    nextVariance: variances[sheet.days],
  };
}
