// A model has three parts: a mean, a variance and a shock distribution. This joins their parameters and conditions.
//
// Notation in this folder: r is the percent return, e its residual, h its variance, z = e / sqrt(h) the shock, and x a
// regressor. A subscript is a lag, so h_1 is the day before's variance. A slope is a derivative.
import { closest, distance } from 'fastest-levenshtein';
import { log } from '../math/elementary.ts';
import { mean, sampleVariance } from '../math/sample.ts';
import { inWords, significant } from '../runtime/format.ts';
import { heldTies } from './held-volatility.ts';
import { distributionPart } from './parts/distribution.ts';
import { meanPart, regressMean } from './parts/mean.ts';
import { rescaled, type ParameterFunction, type ParameterDefinition } from './parts/parameter.ts';
import type { Condition, Nesting, Part, Setting } from './parts/types.ts';
import { armaOrder, completeSpec, refuse } from './spec.ts';
import { parameterFunction } from './step/constants.ts';
import type { ModelParameters, ModelSpec, Sample } from './types.ts';
import { VARIANCE_KINDS, varianceModelOf } from './variance/list.ts';

export interface Model extends Setting, Part {
  conditions: Condition[];
  ties: Record<string, ParameterFunction>;
  /** Those of `parameters` that are neither fixed nor tied. */
  free: ParameterDefinition[];
}

function scaleOf(spec: ModelSpec, sample: Sample): number {
  const explained = armaOrder(spec).ar > 0 || spec.regressor?.in === 'mean' || sample.explanatory?.length;
  // A sample too short for the regression is refused later, with a clearer message.
  if (!explained || sample.returns.length < 50) return sampleVariance(sample.returns);
  const scale = sampleVariance(regressMean(spec, sample).residuals);
  if (scale > 1e-12 * sampleVariance(sample.returns)) return scale;
  return refuse('mean', 'The terms of the mean reproduce the returns exactly, which leaves no variance to model.');
}

export function buildModel(source: Omit<Setting, 'scale'>): Model {
  const { spec, sample, tradingDaysPerYear } = source;
  const setting = { spec, sample, tradingDaysPerYear, scale: sample ? scaleOf(spec, sample) : 1 };
  const variance = varianceModelOf(spec).part(setting, {
    formula: (text) => parameterFunction(setting, text),
    mean,
    log,
  });
  const parts = spec.variance === 'rsln' ? [variance] : [meanPart(setting), variance, distributionPart(setting)];
  const parameters: ParameterDefinition[] = [];
  const conditions: Condition[] = [];
  for (const part of parts) {
    parameters.push(...part.parameters);
    conditions.push(...(part.conditions ?? []));
  }
  const ownTies = variance.ties ?? {};
  const ties = { ...ownTies, ...heldTies(setting, variance, parts[2]) };
  // A model with no long-run variance is not nested in one whose long-run volatility is held.
  const isContained = ({ change }: Nesting): boolean =>
    spec.longRunVolatility === undefined || varianceModelOf({ ...spec, ...change }).levelParameter !== undefined;
  for (const { name, lower } of parameters.filter(({ name }) => name in ownTies)) {
    conditions.push({
      slack: rescaled(ties[name], -lower, 1),
      demand: `leave room for a positive ${name}, which follows from the others`,
      binding: `${name}, which follows from the other parameters, is on its lower bound of 0.`,
    });
  }
  return {
    spec,
    sample,
    tradingDaysPerYear,
    scale: setting.scale,
    parameters,
    conditions,
    ties,
    persistence: variance.persistence,
    free: parameters.filter(({ name }) => spec.parameters?.[name] === undefined && !(name in ties)),
    nestings: () => parts.flatMap((part) => part.nestings()).filter(isContained),
    starts() {
      const lists = parts.map((part) => part.starts());
      const count = Math.max(...lists.map((list) => list.length));
      return Array.from({ length: count }, (_, k) => Object.assign({}, ...lists.map((list) => list[k] ?? list[0])));
    },
  };
}

/** The model's own parameters in its own order, with any tied one that is missing worked out. */
export function completeParameters(model: Model, values: ModelParameters): ModelParameters {
  const parameters: ModelParameters = {};
  for (const { name, lower } of model.parameters) {
    // Rounding can leave a tied parameter a hair below its bound.
    if (name in model.ties) parameters[name] = Math.max(lower, values[name] ?? model.ties[name](values).value);
    else if (values[name] !== undefined) parameters[name] = values[name];
  }
  return parameters;
}

/** Parameters with some changed, and the tied ones worked out afresh unless they are among the changes. */
export function changeParameters(model: Model, parameters: ModelParameters, changes: ModelParameters): ModelParameters {
  const untied = Object.entries(parameters).filter(([name]) => !(name in model.ties));
  return completeParameters(model, { ...Object.fromEntries(untied), ...changes });
}

function withinRange({ lower, upper, domain }: ParameterDefinition, value: number): boolean {
  return domain ? value > domain[0] && value < domain[1] : Number.isFinite(value) && value >= lower && value <= upper;
}

function rangeInWords({ name, lower, upper, domain }: ParameterDefinition): string {
  const [from, to] = (domain ?? [lower, upper]).map((end) => (Number.isFinite(end) ? +end.toPrecision(6) : null));
  const decimals = /^(volatility|sigma\d|mu\d|p\d\d)$/.test(name) ? ', as a decimal (5% is 0.05)' : '';
  if (from === null) return 'a finite number';
  if (domain) return `above ${from}${to === null ? '' : ` and below ${to}`}${decimals}`;
  return to === null ? `${from} or more` : `from ${from} to ${to}`;
}

/** The largest slack that a condition can reach, to first order, by moving the parameters not given to their bounds. */
function bestSlack(model: Model, { slack }: Condition, given: ModelParameters, start: ModelParameters): number {
  const { value, slopes } = slack({ ...start, ...given });
  return model.free.reduce((best, { name, lower, upper }) => {
    if (name in given || slopes[name] === undefined) return best;
    if (lower === -Infinity && upper === Infinity) return Infinity;
    return slopes[name] === 0 ? best : best + slopes[name] * ((slopes[name] > 0 ? upper : lower) - start[name]);
  }, value);
}

/** For the message on an unknown parameter: the model option that each name belongs to. */
const OWNERS: [RegExp, string][] = [
  [/^nu$/, 't, skewed t and GED shocks'],
  [/^skew$/, 'skewed t shocks'],
  [/^gamma$/, 'a regressor'],
  [/^delta$/, 'the variance in the mean'],
  [/^mu$/, 'a constant or ARMA mean'],
  [/^(ar|ma)[1-5]$/, 'an ARMA mean of that order'],
  [/^(alpha|beta)[2-5]$/, 'a higher order'],
  [/^volatility$/, 'the lognormal model'],
  [/^((mu|sigma)[12]|p12|p21)$/, 'the two-regime model'],
];

function ownerOf(parameter: string): string | undefined {
  const owners = VARIANCE_KINDS.flatMap((variance) => {
    const { name, describe } = varianceModelOf({ variance });
    return describe(completeSpec({ variance })).parameters.some((each) => each.name === parameter) ? [name] : [];
  });
  return OWNERS.find(([pattern]) => pattern.test(parameter))?.[1] ?? (owners.length > 0 ? inWords(owners) : undefined);
}

/** Refuses values with an unknown name, out of range, or such that no choice of the others could be admissible. */
export function checkParameters(model: Model, given: ModelParameters): void {
  const names = model.parameters.map(({ name }) => name);
  for (const [name, value] of Object.entries(given)) {
    const definition = model.parameters[names.indexOf(name)];
    if (!definition) {
      const lowered = name.toLowerCase().slice(0, 60);
      const nearest = closest(lowered, names);
      const owner = ownerOf(name);
      const misspelt = distance(lowered, nearest) <= 2 ? ` Did you mean "${nearest}"?` : '';
      const guess = owner ? ` That belongs to ${owner}.` : misspelt;
      refuse(`parameters.${name}`, `This model has no parameter "${name}".${guess} It has ${names.join(', ')}.`);
    }
    if (!withinRange(definition, value)) {
      refuse(`parameters.${name}`, `${name} is ${value}, but it must be ${rangeInWords(definition)}.`);
    }
  }
  const start = model.free.every(({ name }) => name in given) ? {} : model.starts()[0];
  for (const condition of model.conditions) {
    if (bestSlack(model, condition, given, start) > -1e-12) continue;
    const involved = Object.keys(condition.slack({ ...start, ...given }).slopes).filter((name) => name in given);
    const values = involved.map((name) => `${name} is ${significant(given[name])}`).join(', ');
    refuse(`parameters.${involved[0]}`, `The parameters must ${condition.demand}. Here ${values}.`);
  }
}
