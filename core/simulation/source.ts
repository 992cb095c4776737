// From fitted models and the user's settings to a source of paths.
import { log1p } from '../math/elementary.ts';
import type { Dependence } from '../models/covariance/types.ts';
import { hasRecursion, stepsPerYear } from '../models/spec.ts';
import type { Fit } from '../models/types.ts';
import { movingInterest } from './assets/hull-white.ts';
import { monthlyDeviations, volatilityCourse } from './assets/implied.ts';
import { withMarkets } from './assets/source.ts';
import type { Markets } from './assets/types.ts';
import { blendOf } from './blend.ts';
import { contentKey } from './content-key.ts';
import { annualGrowth, annualLogDrift, riskNeutralDrift, stationaryMean } from './drift.ts';
import { isBlended } from './drift-kinds.ts';
import { correlationOf, marginalFit } from './joint.ts';
import { tabulated } from './quantile-table.ts';
import { type MonthlyRecipe, NORMAL_SHOCKS, type RecursiveRecipe } from './recipe.ts';
import { fittedMeans, recursionOf } from './recursion.ts';
import { checkDays, checkIndex, checkJoint, checkSettings, projectionWarnings } from './rules.ts';
import { horizonMonths, monthEndDay } from './time.ts';
import type { Blend, Horizon, IndexModel, PathSettings, PathSource } from './types.ts';

export const DEFAULT_PATH_SETTINGS: PathSettings = {
  seed: 1,
  drift: 'historical',
  driftShift: 0,
  volatilityScale: 1,
  start: 'forecast',
  shocks: 'parametric',
  dividendYield: 0,
  discountRate: 0,
};

function settingsFor({ drift }: IndexModel, settings: PathSettings): PathSettings {
  return drift && settings.drift !== 'risk-neutral' ? { ...settings, drift } : settings;
}

/**
 * Policies earn the settings' dividend yield on every index, so an index with its own yield has the difference added to
 * its drift.
 */
function excessLogYield({ dividendYield }: IndexModel, settings: PathSettings): number {
  if (dividendYield === undefined || settings.drift === 'risk-neutral') return 0;
  return log1p(dividendYield) - log1p(settings.dividendYield);
}

/** Whether a month's return is normal within its regime, and so can be drawn in one step. */
function stepsByMonth({ spec }: Fit, { shocks }: PathSettings): boolean {
  return !hasRecursion(spec) && shocks === 'parametric';
}

function monthlyRecipe(index: IndexModel, settings: PathSettings, months: number[]): MonthlyRecipe {
  const { fit } = index;
  const { mu1, sigma1, p12, mu2, sigma2, p21, volatility } = fit.parameters;
  const logDrift = annualLogDrift(index, settings);
  const regime = (excessMean: number, sigma: number): MonthlyRecipe['regimes'][number] => {
    const deviation = settings.volatilityScale * sigma;
    // The gap between the regimes' means is part of the volatility, and is scaled with it.
    return {
      mean: logDrift === null ? (-deviation * deviation) / 2 : settings.volatilityScale * excessMean,
      deviation,
    };
  };
  const twoRegimes = fit.spec.variance === 'rsln';
  return {
    kind: 'monthly',
    seed: settings.seed,
    shocks: tabulated(NORMAL_SHOCKS),
    regimes: twoRegimes
      ? [regime(mu1 - stationaryMean(fit), sigma1), regime(mu2 - stationaryMean(fit), sigma2)]
      : [regime(0, volatility / Math.sqrt(12))],
    switching: twoRegimes ? { p12, p21 } : undefined,
    steps: months,
    drifts: months.map((month) =>
      logDrift === null ? riskNeutralDrift(settings, month / 12) : (logDrift * month) / 12,
    ),
  };
}

/** The first index, lognormal and risk-neutral, with the volatility that reprices the quotes. */
function impliedRecipe({ implied, interest }: Markets, settings: PathSettings, months: number[]): MonthlyRecipe {
  const course = volatilityCourse(implied!, movingInterest(interest, true));
  const deviations = monthlyDeviations(course, Math.ceil(Math.max(...months)));
  return {
    kind: 'monthly',
    seed: settings.seed,
    shocks: tabulated(NORMAL_SHOCKS),
    regimes: [],
    byMonth: deviations.map((deviation) => ({ mean: (-deviation * deviation) / 2, deviation })),
    steps: months,
    drifts: months.map((month) => riskNeutralDrift(settings, month / 12)),
  };
}

function recursiveDrifts(index: IndexModel, settings: PathSettings, months: number[], steps: number[]): number[] {
  const logDrift = annualLogDrift(index, settings);
  // At the date's own time, not its trading day's, so that the drift cancels the discounting exactly.
  if (logDrift === null) return months.map((month) => riskNeutralDrift(settings, month / 12));
  const stepYears = 1 / stepsPerYear(index.fit);
  if (settings.drift !== 'fitted') return steps.map((step) => logDrift * step * stepYears);
  const totals = [0];
  for (const mean of fittedMeans(index.fit, settings.start, Math.max(0, ...steps))) totals.push(totals.at(-1)! + mean);
  return steps.map((step) => totals[step] / 100 + settings.driftShift * step * stepYears);
}

function recursiveRecipe(
  indices: IndexModel[],
  settings: PathSettings,
  horizon: Horizon,
  dependence?: Dependence,
): RecursiveRecipe {
  const { fit } = indices[0];
  checkDays(fit, horizon);
  const months = horizonMonths(horizon, fit.tradingDaysPerYear);
  const steps = [
    ...months.slice(0, horizon.months).map((month) => monthEndDay(month, stepsPerYear(fit))),
    ...horizon.days,
  ];
  return {
    kind: 'recursive',
    seed: settings.seed,
    volatilityScale: settings.volatilityScale,
    recursions: indices.map((index) => recursionOf(index.fit, settingsFor(index, settings))),
    correlation: dependence && correlationOf(dependence, indices.length, settings.start),
    steps,
    drifts: indices.map((index) =>
      recursiveDrifts(index, settingsFor(index, settings), months, steps).map(
        (drift, date) => drift + (excessLogYield(index, settings) * months[date]) / 12,
      ),
    ),
  };
}

/**
 * The discount rate and dividend yield enter the key directly only under the risk-neutral drift, so that real-world
 * paths can be reused after a change of basis.
 */
function keyOf(
  indices: IndexModel[],
  settings: PathSettings,
  recipe: MonthlyRecipe | RecursiveRecipe,
  blends?: (Blend | undefined)[],
): string {
  const { drift, driftShift, discountRate, dividendYield } = settings;
  return contentKey({
    recipe: { ...recipe, steps: undefined, drifts: undefined, driftDeviations: undefined, driftDraws: undefined },
    drift: [drift, driftShift, ...(drift === 'risk-neutral' ? [discountRate, dividendYield] : [])],
    indices: indices.map((index, position) => {
      const { name, fit } = index;
      const drift = [index.drift, annualLogDrift(index, settingsFor(index, settings)), excessLogYield(index, settings)];
      return [name, drift, fit.tradingDaysPerYear, stepsPerYear(fit), blends?.[position]];
    }),
  });
}

function termMonthsOf({ months, days }: Horizon, { tradingDaysPerYear }: Fit): number {
  return Math.max(months, (12 * Math.max(0, ...days)) / tradingDaysPerYear);
}

function impliedPaths(
  { name, fit }: IndexModel,
  settings: PathSettings,
  horizon: Horizon,
  markets: Markets,
): PathSource {
  const { seed, discountRate, dividendYield } = settings;
  return {
    key: contentKey([
      name,
      markets.implied,
      markets.interest,
      seed,
      discountRate,
      dividendYield,
      fit.tradingDaysPerYear,
    ]),
    horizon,
    summary: { indices: [name], annualDrift: null, warnings: [] },
    recipe: impliedRecipe(markets, settings, horizonMonths(horizon, fit.tradingDaysPerYear)),
  };
}

function indexPaths(
  indices: IndexModel[],
  settings: PathSettings,
  horizon: Horizon,
  dependence?: Dependence,
): PathSource {
  const { tradingDaysPerYear } = indices[0].fit;
  checkJoint(indices, dependence);
  const joint = indices.length > 1 ? dependence : undefined;
  const models = indices.map((index, position) => ({ ...index, fit: marginalFit(index.fit, position, joint) }));
  for (const model of models) checkIndex(model, settings);
  const [first] = models;
  const warnings = projectionWarnings(models, settings, termMonthsOf(horizon, first.fit));
  const recipe =
    !joint && stepsByMonth(first.fit, settings)
      ? monthlyRecipe(first, settings, horizonMonths(horizon, tradingDaysPerYear))
      : recursiveRecipe(models, settings, horizon, joint);
  const { drift } = settings;
  const blends = isBlended(drift)
    ? models.map((model) => (model.drift ? undefined : blendOf(model, drift)))
    : undefined;
  const yearSteps = recipe.kind === 'monthly' ? 12 : stepsPerYear(first.fit);
  recipe.driftDeviations = blends?.map((blend) =>
    recipe.steps.map((step) => ((blend?.deviation ?? 0) * step) / yearSteps),
  );
  recipe.driftDraws = blends && tabulated(NORMAL_SHOCKS);
  const namedBlends = blends?.flatMap((blend, place) => (blend ? [{ ...blend, index: models[place].name }] : []));
  return {
    key: keyOf(models, settings, recipe, blends),
    horizon,
    summary: {
      indices: models.map(({ name }) => name),
      annualDrift: annualGrowth(first, settings),
      ...(blends && { blends: blends.every(Boolean) ? (blends as Blend[]) : namedBlends }),
      warnings,
    },
    recipe,
  };
}

/** Checks that the models can be projected this far, and settles all that decides their paths. */
export function preparePaths(
  indices: IndexModel[],
  settings: PathSettings,
  horizon: Horizon,
  dependence?: Dependence,
  markets: Markets = {},
): PathSource {
  checkSettings(settings, termMonthsOf(horizon, indices[0].fit));
  const source = markets.implied
    ? impliedPaths(indices[0], settings, horizon, markets)
    : indexPaths(indices, settings, horizon, dependence);
  return withMarkets(source, settings, markets);
}
