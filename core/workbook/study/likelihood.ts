// The variance recursion and the log-likelihood as formulas, for the models whose equation fits in a cell.
import { closureOf } from '../../formula/closure.ts';
import { namesIn } from '../../formula/tree.ts';
import { mean } from '../../math/sample.ts';
import { filterRows } from '../../models/likelihood/filter.ts';
import { buildModel } from '../../models/model.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../../models/shocks/index.ts';
import { armaOrder, hasRecursion } from '../../models/spec.ts';
import { averagesOf, linesOf, stepOf } from '../../models/step/parsed.ts';
import type { DistributionKind, Fit } from '../../models/types.ts';
import { estimate, FORMAT, type Range } from '../layout/cells.ts';
import { type Fact, type Facts, reference, type Report } from '../layout/sheet.ts';
import { addChecks, type Check, input, LEAVES_RESERVE, working } from './checks.ts';
import { averageName, type DayCells, MEAN_ABSOLUTE_NAME, VarianceFormulas } from '../../models/step/excel.ts';

export type { DayCells };

interface Density {
  peak: string;
  fall: (residual: string, variance: string) => string;
  meanAbsolute?: string;
}

const T_PEAK = 'GAMMALN((fit_nu+1)/2)-GAMMALN(fit_nu/2)-LN(PI()*(fit_nu-2))/2';

/** ln f(z) = peak - fall, for shocks z = residual / sqrt(variance) of variance 1. */
const DENSITIES: Record<DistributionKind, Density> = {
  normal: { peak: '-LN(2*PI())/2', fall: (e, h) => `${e}^2/${h}/2`, meanAbsolute: 'SQRT(2/PI())' },
  t: {
    peak: T_PEAK,
    fall: (e, h) => `(fit_nu+1)/2*LN(1+${e}^2/${h}/(fit_nu-2))`,
    meanAbsolute: '2*EXP(log_peak)*(fit_nu-2)/(fit_nu-1)',
  },
  'skew-t': {
    peak: `LN(skew_b)+${T_PEAK}`,
    fall(e, h) {
      const y = `(skew_b*${e}/SQRT(${h})+skew_a)`;
      return `(fit_nu+1)/2*LN(1+(${y}/IF(${y}<0,1-fit_skew,1+fit_skew))^2/(fit_nu-2))`;
    },
  },
  ged: {
    peak: 'LN(fit_nu/2)+GAMMALN(3/fit_nu)/2-3*GAMMALN(1/fit_nu)/2',
    fall: (e, h) => `(${e}^2/${h}*EXP(GAMMALN(3/fit_nu)-GAMMALN(1/fit_nu)))^(fit_nu/2)`,
    meanAbsolute: 'EXP(GAMMALN(2/fit_nu)-GAMMALN(1/fit_nu)/2-GAMMALN(3/fit_nu)/2)',
  },
};

function readsMeanAbsolute({ spec }: Fit): boolean {
  return linesOf(stepOf(spec).news).some(({ formula }) => namesIn(formula).includes('meanAbsolute'));
}

export function hasLiveLikelihood(fit: Fit): boolean {
  const { spec, sample } = fit;
  const { ar, ma } = armaOrder(spec);
  const hasOtherTerms = ar + ma > 0 || spec.regressor || spec.varianceInMean || sample?.explanatory?.length;
  if (!hasRecursion(spec) || hasOtherTerms) return false;
  return DENSITIES[spec.distribution].meanAbsolute !== undefined || !readsMeanAbsolute(fit);
}

/** The constants of the shocks' density, which are the same for every day. */
function densityFacts(fit: Fit): Facts {
  const { distribution } = fit.spec;
  const { nu, skew } = fit.parameters;
  const { peak, meanAbsolute } = DENSITIES[distribution];
  const isSkewed = distribution === 'skew-t';
  const a = isSkewed ? (4 * skew * shockDistribution('t', { nu }).density(0) * (nu - 2)) / (nu - 1) : 0;
  const b = isSkewed ? Math.sqrt(1 + 3 * skew ** 2 - a ** 2) : 1;
  const figure = (label: string, name: string, value: number, formula?: string): Fact =>
    working(label, name, { value, formula, format: FORMAT.six });
  return [
    isSkewed && figure("Hansen's a", 'skew_a', a, `4*fit_skew*EXP(${T_PEAK})*(fit_nu-2)/(fit_nu-1)`),
    isSkewed && figure("Hansen's b", 'skew_b', b, 'SQRT(1+3*fit_skew^2-skew_a^2)'),
    figure('Log density at the mode', 'log_peak', logDensityOf(fit)(-a / b), peak),
    readsMeanAbsolute(fit) &&
      figure(
        'Mean size of a shock',
        MEAN_ABSOLUTE_NAME,
        shockDistribution(distribution, fit.parameters).meanAbsolute,
        meanAbsolute,
      ),
  ];
}

export function residualFormula({ spec }: Fit, t: number, cells: DayCells): string {
  return spec.mean === 'zero' ? cells.return(t) : `${cells.return(t)}-fit_mu`;
}

/** A column of formulas, with the engine's value for each return. */
interface LiveColumn {
  heading: string;
  cell(t: number): [formula: string, value: number];
}

/** The variance, and then any other state that needs a column. */
export function recursionColumns(fit: Fit, cells: DayCells): LiveColumn[] {
  const formulas = new VarianceFormulas(fit, cells);
  const values = filterRows(
    buildModel(fit),
    fit.parameters,
    formulas.columns.map(({ name }) => name),
  );
  return [
    { heading: 'Variance', cell: (t) => [formulas.variance(t), fit.variances[t]] },
    ...formulas.columns.map(({ name, heading }, k): LiveColumn => ({
      heading: heading!,
      cell: (t) => [formulas.state(name, t), values[k][t]],
    })),
  ];
}

export function logLikelihoodFormula({ spec }: Fit, t: number, cells: DayCells): string {
  const fall = DENSITIES[spec.distribution].fall(cells.residual(t), cells.variance(t));
  return `log_peak-LN(${cells.variance(t)})/2-${fall}`;
}

/** ln f(z), from the engine's own distribution. */
export function logDensityOf({ spec, parameters }: Fit): (z: number) => number {
  const family = SHOCK_FAMILIES[spec.distribution];
  const shape = family.parameters.map(({ name }) => parameters[name]);
  const [slopes, scores] = [new Float64Array(1), new Float64Array(shape.length)];
  return (z) => family.logDensities(shape, Float64Array.of(z), slopes, scores, false);
}

/** Adds the parameters as inputs, and the checks of the log-likelihood and the next variance. */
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
  const onListing =
    <Place extends number[]>(cell: (...place: Place) => string) =>
    (...place: Place) =>
      `'${name}'!${cell(...place)}`;
  const formulas = new VarianceFormulas(fit, {
    return: onListing(cells.return),
    residual: onListing(cells.residual),
    variance: onListing(cells.variance),
    state: onListing(cells.state),
  });
  const step = stepOf(fit.spec);
  const range = reference(residuals);
  const averages = averagesOf(step).map(({ name, formula }) => {
    const term = closureOf(formula);
    const value = mean(fit.residuals.map((e) => term({ ...fit.parameters, e })));
    const [label, remark, total] =
      name === 's2'
        ? ['Variance before the sample', 'The mean squared residual.', `SUMSQ(${range})`]
        : [
            'Shock term before the sample',
            'The mean of this term over the sample.',
            `SUMPRODUCT(${formulas.overResiduals(formula, range)})`,
          ];
    return working(label, averageName(name), { value, formula: `${total}/ROWS(${range})`, format: FORMAT.six }, remark);
  });
  sheet.facts([
    ...Object.entries(fit.parameters).map(([key, value]) =>
      input(key, `fit_${key}`, value, estimate(value).format!, LEAVES_RESERVE),
    ),
    ...averages,
    ...densityFacts(fit),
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
    checks.push({
      label: 'Next variance',
      name: 'next_variance',
      formula: formulas.variance(fit.observations),
      value: fit.nextVariance,
      format: FORMAT.six,
    });
  }
  addChecks(sheet, checks);
}
