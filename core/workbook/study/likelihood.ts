// The variance recursion and the log-likelihood as formulas, for the models whose equation fits in a cell.
import { mean } from '../../math/sample.ts';
import { lagNames } from '../../models/parts/parameter.ts';
import { SHOCK_FAMILIES } from '../../models/shocks/index.ts';
import { armaOrder } from '../../models/spec.ts';
import type { DistributionKind, Fit, VarianceKind } from '../../models/types.ts';
import { estimate, FORMAT } from '../layout/cells.ts';
import { type Range, reference, type Report } from '../layout/sheet.ts';
import { addChecks, type Check, input, working } from './checks.ts';

const LIVE_VARIANCES: VarianceKind[] = ['garch', 'igarch', 'ewma', 'gjr'];

/** ln f(z) = peak - fall(z^2), for shocks of variance 1. */
const DENSITIES: Partial<Record<DistributionKind, { peak: string; fall: (square: string) => string }>> = {
  normal: { peak: '-LN(2*PI())/2', fall: (square) => `${square}/2` },
  t: {
    peak: 'GAMMALN((fit_nu+1)/2)-GAMMALN(fit_nu/2)-LN(PI()*(fit_nu-2))/2',
    fall: (square) => `(fit_nu+1)/2*LN(1+${square}/(fit_nu-2))`,
  },
  ged: {
    peak: 'LN(fit_nu/2)+GAMMALN(3/fit_nu)/2-3*GAMMALN(1/fit_nu)/2',
    fall: (square) => `(${square}*EXP(GAMMALN(3/fit_nu)-GAMMALN(1/fit_nu)))^(fit_nu/2)`,
  },
};

/** Addresses of return t's cells. */
export interface DayCells {
  return: (t: number) => string;
  residual: (t: number) => string;
  variance: (t: number) => string;
}

export function hasLiveLikelihood({ spec, sample }: Fit): boolean {
  const { ar, ma } = armaOrder(spec);
  const hasOtherTerms = ar + ma > 0 || spec.regressor || spec.varianceInMean || sample?.explanatory?.length;
  return LIVE_VARIANCES.includes(spec.variance) && spec.distribution in DENSITIES && !hasOtherTerms;
}

export function residualFormula({ spec }: Fit, t: number, cells: DayCells): string {
  return spec.mean === 'zero' ? cells.return(t) : `${cells.return(t)}-fit_mu`;
}

/** Before the sample, variances and squared shocks are the mean squared residual, and GJR's term half of it. */
export function varianceFormula({ spec }: Fit, t: number, cells: DayCells): string {
  const news = spec.squaredReturns ? cells.return : cells.residual;
  const square = (lag: number): string => (t >= lag ? `${news(t - lag)}^2` : 'start_variance');
  const variance = (lag: number): string => (t >= lag ? cells.variance(t - lag) : 'start_variance');
  if (spec.variance === 'ewma') return `fit_lambda*${variance(1)}+(1-fit_lambda)*${square(1)}`;
  const fall = t > 0 ? `MIN(${news(t - 1)},0)^2` : 'start_variance/2';
  return [
    'fit_omega',
    ...lagNames('alpha', spec.order.p).map((name, i) => `fit_${name}*${square(i + 1)}`),
    ...(spec.variance === 'gjr' ? [`fit_theta*${fall}`] : []),
    ...lagNames('beta', spec.order.q).map((name, i) => `fit_${name}*${variance(i + 1)}`),
  ].join('+');
}

export function logLikelihoodFormula({ spec }: Fit, t: number, cells: DayCells): string {
  const fall = DENSITIES[spec.distribution]!.fall(`(${cells.residual(t)}^2/${cells.variance(t)})`);
  return `log_peak-LN(${cells.variance(t)})/2-${fall}`;
}

/** ln f(z), from the engine's own distribution. */
export function logDensityOf({ spec, parameters }: Fit): (z: number) => number {
  const family = SHOCK_FAMILIES[spec.distribution];
  const shape = family.parameters.map(({ name }) => parameters[name]);
  const [slopes, scores] = [new Float64Array(1), new Float64Array(shape.length)];
  return (z) => family.logDensities(shape, Float64Array.of(z), slopes, scores, false);
}

/** The parameter cells, and what the listing's columns come to. */
export function addLikelihood(
  sheet: Report,
  fit: Fit,
  columns: { residuals: Range; terms: Range },
  cells: DayCells,
): void {
  const { residuals, terms } = columns;
  const { name } = residuals.sheet;
  sheet.section(
    'Log-likelihood',
    `The ${name} sheet takes the returns from the prices, and runs the variance recursion on these parameters. ` +
      'They are for percent returns. Changing one does not simulate the paths again.',
  );
  const start = `SUMSQ(${reference(residuals)})/ROWS(${reference(residuals)})`;
  sheet.facts([
    ...Object.entries(fit.parameters).map(([key, value]) => input(key, `fit_${key}`, value, estimate(value).format!)),
    working(
      'Variance before the sample',
      'start_variance',
      { value: mean(fit.residuals.map((residual) => residual ** 2)), formula: start, format: FORMAT.six },
      'The mean squared residual.',
    ),
    working('Log density of a zero shock', 'log_peak', {
      value: logDensityOf(fit)(0),
      formula: DENSITIES[fit.spec.distribution]!.peak,
      format: FORMAT.six,
    }),
  ]);
  const checks: Check[] = [
    {
      label: 'Log-likelihood',
      name: 'log_likelihood',
      formula: `SUM(${reference(terms)})`,
      value: fit.logLikelihood,
      format: FORMAT.four,
    },
  ];
  if (fit.spec.nextVariance === undefined) {
    const onListing = (cell: DayCells['return']) => (t: number) => `'${name}'!${cell(t)}`;
    const linked = {
      return: onListing(cells.return),
      residual: onListing(cells.residual),
      variance: onListing(cells.variance),
    };
    const formula = varianceFormula(fit, fit.observations, linked);
    checks.push({
      label: 'Next variance',
      name: 'next_variance',
      formula,
      value: fit.nextVariance,
      format: FORMAT.six,
    });
  }
  addChecks(sheet, checks);
}
