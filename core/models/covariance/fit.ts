// How several indices move together, given each one's own fit.
import { cholesky } from '../../math/cholesky.ts';
import { log } from '../../math/elementary.ts';
import { sum, varies } from '../../math/sample.ts';
import { counted } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Sample } from '../types.ts';
import { constantCorrelation, dynamicCorrelation } from './conditional-correlation.ts';
import type { RecursiveModel } from './estimate.ts';
import { type Packed, place, sampleCorrelation, toCorrelation, unpack } from './matrices.ts';
import { logLikelihoodOf, runRecursion } from './recursion.ts';
import { commonGarch, ewmaCovariance, movingCorrelations } from './smoothing.ts';
import type { CovarianceFit, CovarianceSpec, CovarianceSummary, FittedIndex } from './types.ts';
import { diagonalVech } from './vech.ts';

const DEFAULT_WINDOW = 90;
const DEFAULT_LAMBDA = 0.94;
const FEWEST_RETURNS = 30;
const FEWEST_RETURNS_TO_SEARCH = 100;
/**
 * A series counts as collinear when the others explain all but this share of its variance. The margin allows for
 * rounded prices.
 */
const COLLINEAR = 1e-6;

type Estimate = Pick<CovarianceSummary, 'parameters' | 'logLikelihood' | 'converged' | 'warnings'> &
  Pick<CovarianceFit, 'dependence'> & {
    /** The correlation matrix as known at each close, up to the last. */
    correlations: Packed[];
  };

function sharedSamples(indices: FittedIndex[], { kind }: CovarianceSpec): Sample[] {
  const refuse = (message: string): never => {
    throw new InputError(message, { field: 'indices' });
  };
  if (indices.length < 2 || indices.length > LIMITS.indices) {
    refuse(`Correlations take from 2 to ${LIMITS.indices} indices, and the study has ${indices.length}.`);
  }
  const samples = indices.map(
    ({ name, fit }) =>
      fit.sample ?? refuse(`"${name}" has no prices, so its correlations cannot be estimated. Add them.`),
  );
  const { dates } = samples[0];
  const fewest = kind === 'dcc' || kind === 'vech' ? FEWEST_RETURNS_TO_SEARCH : FEWEST_RETURNS;
  samples.forEach((sample, i) => {
    const { name } = indices[i];
    if (sample.dates.length !== dates.length || sample.dates.some((date, t) => date !== dates[t])) {
      refuse(`"${name}" and "${indices[0].name}" were fitted on different dates. Choose a range that both cover.`);
    }
    if (dates.length < fewest) {
      refuse(`The indices share ${counted(dates.length, 'return')}, and this model needs ${fewest}. Widen the range.`);
    }
    if (!varies(sample.returns)) refuse(`The returns of "${name}" never change, so it has no correlation. Remove it.`);
  });
  return samples;
}

/** The position of the first series that is collinear with those before it, or -1. */
function firstRedundant(correlation: Packed, tolerance: number): number {
  const matrix = unpack(correlation);
  return matrix.findIndex((_, i) => !cholesky(matrix.slice(0, i + 1), -tolerance));
}

function refuseCollinear(series: Float64Array[], names: string[]): void {
  const correlation = sampleCorrelation(series);
  const redundant = firstRedundant(correlation, COLLINEAR);
  if (redundant < 0) return;
  const earlier = names.slice(0, redundant).map((name) => `"${name}"`);
  const twin = earlier.find((_, i) => Math.abs(correlation[place(redundant, i)]) > 1 - 2 * COLLINEAR);
  throw new InputError(
    `"${names[redundant]}" moves exactly with ${twin ?? `a mix of ${earlier.join(', ')}`}, so their correlations ` +
      'cannot be modelled. Remove it, and check that no column was chosen twice.',
    { field: 'indices' },
  );
}

function recursiveModel(indices: FittedIndex[], names: string[], spec: CovarianceSpec): RecursiveModel {
  const residuals = indices.map(({ fit }) => fit.residuals);
  refuseCollinear(residuals, names);
  if (spec.kind === 'ewma') return ewmaCovariance(residuals, spec.lambda ?? DEFAULT_LAMBDA);
  if (spec.kind === 'common-garch') return commonGarch(indices);
  if (spec.kind === 'vech') return diagonalVech(residuals, names);
  const standardised = indices.map(({ fit }) => fit.residuals.map((e, t) => e / Math.sqrt(fit.variances[t])));
  return spec.kind === 'ccc' ? constantCorrelation(standardised) : dynamicCorrelation(standardised);
}

function recursiveEstimate(indices: FittedIndex[], model: RecursiveModel): Estimate {
  const { coefficients, shocks, parameters, converged, warnings } = model;
  const correlations: Packed[] = [];
  const next = runRecursion(coefficients, shocks, (day, S) => {
    if (day > 0) correlations.push(toCorrelation(S));
  });
  // e = z sqrt(h), so the log density of e is that of z less ln(h) / 2.
  const logVariances = shocks.standardised ? sum(indices.map(({ fit }) => sum(fit.variances.map(log)))) : 0;
  const logLikelihood = logLikelihoodOf(coefficients, shocks) - logVariances / 2;
  const message =
    'The search for the best covariance parameters did not converge, so the correlations may be off. Compare them ' +
    'with constant correlation, or use a longer history.';
  return {
    parameters,
    logLikelihood: Number.isFinite(logLikelihood) ? logLikelihood : null,
    converged,
    warnings: converged ? warnings : [...warnings, { code: 'covariance-not-converged', message }],
    dependence: model.dependence?.(next) ?? null,
    correlations,
  };
}

function windowEstimate(returns: Float64Array[], window: number): Estimate {
  const correlations = movingCorrelations(returns, window);
  return { parameters: { window }, logLikelihood: null, converged: true, warnings: [], dependence: null, correlations };
}

/** The fits must be on the same dates: line the prices up with `onSharedDates` first. */
export function fitCovariance(indices: FittedIndex[], spec: CovarianceSpec): CovarianceFit {
  const samples = sharedSamples(indices, spec);
  const names = indices.map(({ name }) => name);
  const returns = samples.map((sample) => sample.returns);
  const { dates } = samples[0];
  refuseCollinear(returns, names);
  const { correlations, dependence, ...estimate } =
    spec.kind === 'moving-window'
      ? windowEstimate(returns, spec.window ?? Math.min(DEFAULT_WINDOW, dates.length))
      : recursiveEstimate(indices, recursiveModel(indices, names, spec));
  const latest = correlations[correlations.length - 1];
  const redundant = firstRedundant(latest, 1e-10);
  if (redundant >= 0) {
    throw new InputError(
      `In the latest returns, "${names[redundant]}" stands still or moves exactly with the other indices, so it has no ` +
        'usable correlation. Use a longer window, a slower decay or constant correlation.',
      { field: 'indices.covariance' },
    );
  }
  const pairs = names.flatMap((first, i) =>
    names.slice(i + 1).map((second, offset) => {
      const at = place(i, i + 1 + offset);
      return { first, second, values: correlations.map((matrix) => (Number.isFinite(matrix[at]) ? matrix[at] : null)) };
    }),
  );
  const history = { dates: dates.slice(-correlations.length), pairs };
  const about = { kind: spec.kind, indices: names, observations: dates.length };
  return { summary: { ...about, ...estimate, correlation: unpack(latest), history }, dependence };
}
