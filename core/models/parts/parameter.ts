import type { ModelParameters } from '../types.ts';

/** What a part of a model states about one of its parameters. */
export interface ParameterDefinition {
  name: string;
  /** The search stays within these. */
  lower: number;
  upper: number;
  /** The open interval that a given value must lie in, where that differs from the search bounds. */
  domain?: [number, number];
  /** Searched as 1 / value, in which the likelihood is nearer a parabola. */
  reciprocal?: boolean;
  /** For the warning: what an estimate on the lower or the upper bound means. */
  atLower?: string;
  atUpper?: string;
}

export function unbounded(name: string): ParameterDefinition {
  return { name, lower: -Infinity, upper: Infinity };
}

const knownNames = new Map<string, string[]>();

/** Each name is built once: a string made afresh is slow as a key, and a backtest asks thousands of times. */
function namesFrom(first: string, stem: string, count: number): string[] {
  let names = knownNames.get(first);
  if (!names) knownNames.set(first, (names = [first]));
  while (names.length < count) names.push(`${stem}${names.length + 1}`);
  return names.slice(0, count);
}

/** ('alpha', 3) → alpha, alpha2, alpha3. */
export function lagNames(stem: string, count: number): string[] {
  return namesFrom(stem, stem, count);
}

/** ('ar', 2) → ar1, ar2. */
export function numberedNames(stem: string, count: number): string[] {
  return count === 0 ? [] : namesFrom(`${stem}1`, stem, count);
}

/** A function of the parameters, with its derivative in each one that it depends on. */
export type ParameterFunction = (parameters: ModelParameters) => { value: number; slopes: ModelParameters };

/** constant + sum of weight times parameter. */
export function linear(constant: number, weights: ModelParameters): ParameterFunction {
  return (parameters) => {
    let value = constant;
    for (const name in weights) value += weights[name] * parameters[name];
    return { value, slopes: weights };
  };
}

/** constant + factor times formula. */
export function rescaled(formula: ParameterFunction, constant: number, factor: number): ParameterFunction {
  return (parameters) => {
    const inner = formula(parameters);
    const slopes: ModelParameters = {};
    for (const name in inner.slopes) slopes[name] = factor * inner.slopes[name];
    return { value: constant + factor * inner.value, slopes };
  };
}

export function eachOf(names: string[], value: number): ModelParameters {
  const parameters: ModelParameters = {};
  for (const name of names) parameters[name] = value;
  return parameters;
}
