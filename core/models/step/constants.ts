// The numbers that a step's formulas read besides the parameters: implied coefficients, and moments of the shock.
import { closureOf, type Numbers } from '../../formula/closure.ts';
import { derivative } from '../../formula/derivative.ts';
import { number } from '../../formula/rewrite.ts';
import { namesIn } from '../../formula/tree.ts';
import type { ParameterFunction } from '../parts/parameter.ts';
import { SHOCK_FAMILIES, shockDistribution } from '../shocks/index.ts';
import { shockNodes } from '../shocks/quadrature.ts';
import { stepsPerYear } from '../spec.ts';
import type { DistributionKind, Fit, ModelParameters } from '../types.ts';
import type { Step } from '../variance/types.ts';
import { functionOf, remembered, stepOf, treeOf } from './parsed.ts';

type Source = Pick<Fit, 'spec' | 'tradingDaysPerYear' | 'sample'>;

const CLOSED_FORMS = ['meanAbsolute', 'lowerSquare'] as const;
type ClosedForm = (typeof CLOSED_FORMS)[number];

const isClosedForm = (name: string): name is ClosedForm => CLOSED_FORMS.includes(name as ClosedForm);
const namesOf = remembered((text: string) => namesIn(treeOf(text)));

/** The slope of a formula in each name that it reads. */
export const slopesOf = remembered((text: string) =>
  namesOf(text).map((name) => {
    const slope = derivative(treeOf(text), (reference) => (reference.name === name ? number(1) : undefined));
    return { name, slope: closureOf(slope) };
  }),
);

function momentValue(step: Step, kind: DistributionKind, name: string, parameters: ModelParameters): number {
  if (isClosedForm(name)) return shockDistribution(kind, parameters)[name];
  const [f, numbers] = [functionOf(step.moments![name]), { ...parameters, z: 0 }];
  return shockNodes(kind, parameters).reduce(
    (total, { z, weight }) => ((numbers.z = z), total + weight * f(numbers)),
    0,
  );
}

/**
 * A moment of the shock as a function of the parameters. Its derivatives have no closed form, so they are central
 * differences.
 */
function momentFunction(step: Step, kind: DistributionKind, moment: string): ParameterFunction {
  const family = SHOCK_FAMILIES[kind];
  if (moment === 'lowerSquare' && family.symmetric) return () => ({ value: 0.5, slopes: {} });
  const own = isClosedForm(moment) ? [] : namesOf(step.moments![moment]).filter((name) => name !== 'z');
  const inputs = [...family.parameters, ...own.map((name) => ({ name, reciprocal: false }))];
  const at = (parameters: ModelParameters): number => momentValue(step, kind, moment, parameters);
  // The last result is cached, as a search asks repeatedly at one point.
  let last: { key: string; result: ReturnType<ParameterFunction> } | undefined;
  return (parameters) => {
    const key = inputs.map(({ name }) => parameters[name]).join();
    if (last?.key === key) return last.result;
    const slopes: ModelParameters = {};
    for (const { name, reciprocal } of inputs) {
      const value = parameters[name];
      const width = reciprocal ? value * Math.min(1e-6 * value, 0.01) : 1e-5;
      slopes[name] =
        (at({ ...parameters, [name]: value + width }) - at({ ...parameters, [name]: value - width })) / (2 * width);
    }
    return (last = { key, result: { value: at(parameters), slopes } }).result;
  };
}

function isMoment(step: Step, name: string): boolean {
  return isClosedForm(name) || name in (step.moments ?? {});
}

/** A formula in a model's parameters, `stepsPerYear` and the shock's moments, with its slopes in the parameters. */
export function parameterFunction(source: Source, text: string): ParameterFunction {
  const step = stepOf(source.spec);
  const moments = namesOf(text)
    .filter((name) => isMoment(step, name))
    .map((name) => [name, momentFunction(step, source.spec.distribution, name)] as const);
  const [valueOf, ownSlopes] = [functionOf(text), slopesOf(text)];
  const yearSteps = stepsPerYear(source);
  return (parameters) => {
    const numbers: Numbers = { ...parameters, stepsPerYear: yearSteps };
    const inner: Record<string, ModelParameters> = { stepsPerYear: {} };
    for (const [name, moment] of moments) ({ value: numbers[name], slopes: inner[name] } = moment(parameters));
    const slopes: ModelParameters = {};
    for (const { name, slope } of ownSlopes) {
      const outer = slope(numbers);
      for (const [by, factor] of Object.entries(inner[name] ?? { [name]: 1 })) {
        slopes[by] = (slopes[by] ?? 0) + outer * factor;
      }
    }
    return { value: valueOf(numbers), slopes };
  };
}

function momentsIn(step: Step, texts: string[]): string[] {
  return [...new Set(texts.flatMap(namesOf))].filter((name) => isMoment(step, name));
}

const filterMoments = remembered((step: Step) =>
  momentsIn(
    step,
    [...step.state, ...step.news].flatMap(({ formula, before = '0' }) => [formula, before]),
  ),
);
const allMoments = remembered((step: Step) =>
  momentsIn(step, [...filterMoments(step), ...step.news.map(({ expected }) => expected), step.steadyLevel]),
);

/** What the filter reads beyond the parameters, each as a function of them. */
export function derivedConstants(source: Source): [string, ParameterFunction][] {
  if (source.spec.variance === 'rsln') return [];
  const step = stepOf(source.spec);
  const texts = [...Object.entries(step.implied ?? {}), ...filterMoments(step).map((name) => [name, name])];
  return texts.map(([name, text]) => [name, parameterFunction(source, text)]);
}

/**
 * Every constant that the step's formulas read. Moments are taken under the distribution `shocks`, by default the
 * model's.
 */
export function constantsOf(source: Source, parameters: ModelParameters, shocks = source.spec.distribution): Numbers {
  const step = stepOf(source.spec);
  const numbers: Numbers = Object.assign({ stepsPerYear: stepsPerYear(source) }, parameters);
  for (const name in step.implied) numbers[name] = functionOf(step.implied[name])(numbers);
  for (const name of allMoments(step)) numbers[name] = momentValue(step, shocks, name, parameters);
  return numbers;
}
