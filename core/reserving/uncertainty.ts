// How far the reserve moves over the sampling distribution of the estimates. Every draw has the same random numbers.
import { cholesky, dot } from '../math/cholesky.ts';
import { normalQuantile } from '../math/distributions.ts';
import { innerProduct, mean, quantileSorted, sampleDeviation, sortedCopy } from '../math/sample.ts';
import { drawParameters } from '../models/draws.ts';
import { withParameters } from '../models/fit.ts';
import { stepsPerYear } from '../models/spec.ts';
import { NORMAL_95 } from '../runtime/conventions.ts';
import { type Job, partOf } from '../runtime/job.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { contentKey } from '../simulation/content-key.ts';
import { isBlended } from '../simulation/drift-kinds.ts';
import type { IndexModel } from '../simulation/types.ts';
import type { ParameterUncertainty, Spread } from './analysis-types.ts';
import { measureBook } from './measure.ts';
import { planOf } from './plan.ts';
import { samePaths } from './sampling/valued-paths.ts';
import { checkTail, pathsNeeded } from './tail.ts';
import type { EarlyEstimate, Estimate, ModelledPaths, Valuation } from './types.ts';

const USUAL_DRAWS = 100;
const FEWEST_DRAWS = 20;
const USUAL_PATHS = 10_000;

/** Evenly spaced normal quantiles in a seeded order. They cover the distribution more evenly than independent draws. */
function shuffledNormals(count: number, seed: number, index: number): number[] {
  const keys = Array.from({ length: count }, (_, draw) => contentKey([seed, index, draw]));
  const ranks = [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  return ranks.map((rank) => normalQuantile((rank + 0.5) / count));
}

/** Errors in each index's mean daily percent return, by draw. Their covariance is that of the returns over n. */
function driftErrors(indices: IndexModel[], draws: number, seed: number): number[][] {
  const scaled = indices.map(({ fit }) => {
    const { returns } = fit.sample!;
    const centre = mean(returns);
    const scale = stepsPerYear(fit) / fit.tradingDaysPerYear / Math.sqrt(returns.length * (returns.length - 1));
    return returns.map((value) => (value - centre) * scale);
  });
  const covariance = scaled.map((first) => scaled.map((second) => innerProduct(first, second)));
  // The ridge lets perfectly correlated indices be factorised.
  const factor = cholesky(covariance, 1e-9)!;
  const normals = indices.map((_, index) => shuffledNormals(draws, seed, index));
  const normalsOf = (draw: number): number[] => normals.map((ofIndex) => ofIndex[draw]);
  return factor.map((row) => Array.from({ length: draws }, (_, draw) => dot(row, normalsOf(draw))));
}

function spreadOf(central: Estimate, values: number[]): Spread {
  const sorted = sortedCopy(values);
  const [low, median, high] = [0.05, 0.5, 0.95].map((probability) => quantileSorted(sorted, probability));
  const moments = { mean: mean(values), deviation: sampleDeviation(values) };
  return { central: central.value, simulationError: central.standardError, ...moments, low, median, high };
}

/** Warns of the uncertainties that are not drawn, since they would widen the spread. */
function omissions(
  { indices, dependence, settings }: ModelledPaths,
  modelDrawn: boolean,
  driftDrawn: boolean,
): Warning[] {
  const joint = dependence?.kind === 'vech' ? 'the VECH variances and covariances' : 'the correlations';
  const whyHeld = isBlended(settings.drift)
    ? 'which the paths already carry into every reserve'
    : 'which is an assumption here and not an estimate';
  const held = [
    ...(modelDrawn ? [] : ["the model's parameters, which were given"]),
    ...(driftDrawn ? [] : [`the drift, ${whyHeld}`]),
    ...(indices.length > 1 ? [joint] : []),
  ];
  if (held.length === 0) return [];
  return [{ code: 'not-all-drawn', message: `The spread leaves out any doubt about ${held.join('; and ')}.` }];
}

export async function parameterUncertainty(
  request: Valuation,
  job: Job,
  options: { draws?: number; paths?: number } = {},
): Promise<ParameterUncertainty> {
  if ('source' in request) {
    const reason = 'Parameter uncertainty cannot be measured on imported paths, which have no parameters.';
    throw new InputError(`${reason} Simulate the paths from a fitted model.`, { field: 'parameterUncertainty' });
  }
  const { draws = USUAL_DRAWS } = options;
  if (!Number.isInteger(draws) || draws < FEWEST_DRAWS) {
    throw new InputError(`Give a whole number of draws, at least ${FEWEST_DRAWS}.`, {
      field: 'parameterUncertainty.draws',
    });
  }
  const { indices, settings, confidence } = request;
  if (options.paths !== undefined) checkTail(options.paths, confidence, false, 'parameterUncertainty.paths');
  const paths =
    options.paths ?? Math.min(planOf(request).paths, Math.max(USUAL_PATHS, pathsNeeded(Math.max(...confidence))));

  const historical = settings.drift === 'historical' && indices.every(({ fit }) => fit.sample);
  const modelDrawn = !historical || indices.some(({ fit }) => fit.estimated.length > 0);
  const parameters = indices.map(({ fit }, index) =>
    modelDrawn ? drawParameters(fit, draws, settings.seed + index) : [],
  );
  const errors = historical ? driftErrors(indices, draws, settings.seed) : undefined;
  const estimatesMean = ({ fit }: IndexModel): boolean => fit.estimated.some((name) => name.startsWith('mu'));
  const driftDrawn = historical || (settings.drift === 'fitted' && indices.some(estimatesMean));

  const partFor = (run: number): Job => partOf(job, run / (draws + 1), (run + 1) / (draws + 1));
  const central = await measureBook({ ...request, paths, targetError: undefined }, partFor(0));
  const fixed = samePaths(request, paths, central.sample);
  const drawn: EarlyEstimate[] = [];
  for (let draw = 0; draw < draws; draw++) {
    const models = indices.map((model, index) => ({
      ...model,
      fit: modelDrawn ? withParameters(model.fit, parameters[index][draw]) : model.fit,
      historicalMean: errors ? model.historicalMean! + errors[index][draw] : model.historicalMean,
    }));
    drawn.push(await measureBook({ ...fixed, indices: models }, partFor(draw + 1)));
  }

  return {
    draws,
    paths,
    driftDrawn,
    meanLoss: spreadOf(
      central.meanLoss,
      drawn.map(({ meanLoss }) => meanLoss.value),
    ),
    reserves: central.reserves.map(({ confidence, quantile, cte }, level) => {
      const atLevel = drawn.map(({ reserves }) => reserves[level]);
      const standardError = (quantile.high - quantile.low) / (2 * NORMAL_95);
      return {
        confidence,
        quantile: spreadOf(
          { value: quantile.value, standardError },
          atLevel.map((reserve) => reserve.quantile.value),
        ),
        cte: spreadOf(
          cte,
          atLevel.map((reserve) => reserve.cte.value),
        ),
      };
    }),
    warnings: omissions(request, modelDrawn, driftDrawn),
  };
}
