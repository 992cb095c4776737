// Constrains a model to a given long-run volatility. The parameter that sets the level is derived from the others, so
// the likelihood is maximised among the models with that long-run volatility.
import { regimeMixture, stationaryCalmShare } from './likelihood/regimes.ts';
import { steadyVariance } from './moments.ts';
import { linear, type ParameterFunction } from './parts/parameter.ts';
import type { Part, Setting } from './parts/types.ts';
import { hasRecursion, stepsPerYear } from './spec.ts';
import { StepAt } from './step/at-parameters.ts';
import type { ModelParameters } from './types.ts';
import { varianceModelOf } from './variance/list.ts';

/**
 * The omega that gives the `target` long-run variance. The steady level is proportional to omega. Where the level is ln
 * h or a power, E h also has a convexity term, which one trial value measures and corrects for.
 */
function heldOmega(setting: Setting, parameters: ModelParameters, persistence: number, target: number): number {
  const withOmega = (omega: number): Setting & { parameters: ModelParameters } => ({
    ...setting,
    parameters: { ...parameters, omega },
  });
  const step = new StepAt(withOmega(1));
  const [wanted, levelPerOmega] = [step.levelAt(target), step.steadyLevel(persistence, 1)];
  const { kind } = step.step.scale;
  const trial =
    kind !== 'variance' && persistence < 1 && steadyVariance(withOmega(wanted / levelPerOmega), persistence);
  if (!trial) return wanted / levelPerOmega;
  const found = step.levelAt(trial);
  return (kind === 'logarithm' ? 2 * wanted - found : (wanted * wanted) / found) / levelPerOmega;
}

/**
 * The value of the deviation `name` that gives the `target` variance, in a model without a recursion. The long-run
 * variance is linear in its square.
 */
function heldDeviation(setting: Setting, parameters: ModelParameters, name: string, target: number): number {
  const [base, withOne] = [0, 1].map((value) => {
    const at = { ...parameters, [name]: value };
    if (setting.spec.variance === 'rsln') return regimeMixture(at, stationaryCalmShare(at)).variance;
    return steadyVariance({ ...setting, parameters: at }, 0) ?? 0;
  });
  return Math.sqrt(Math.max(0, target - base) / (withOne - base));
}

/**
 * Adds derivatives to `valueAt`, by central differences computed only when read. The persistence is costly, so it is
 * extrapolated from its own derivatives. The last result is cached, as a search asks repeatedly at one point.
 */
function withSlopes(
  valueAt: (parameters: ModelParameters, persistence: number) => number,
  persistenceAt: ParameterFunction,
  names: string[],
): ParameterFunction {
  let last: { key: string; result: ReturnType<ParameterFunction> } | undefined;
  return (parameters) => {
    const key = names.map((name) => parameters[name]).join();
    if (last?.key === key) return last.result;
    const [point, persistence] = [{ ...parameters }, persistenceAt(parameters)];
    const slopeIn = (name: string): [string, number] => {
      const width = 1e-6 * Math.max(1, Math.abs(point[name]));
      const [up, down] = [width, -width].map((by) =>
        valueAt({ ...point, [name]: point[name] + by }, persistence.value + by * (persistence.slopes[name] ?? 0)),
      );
      return [name, (up - down) / (2 * width) || 0];
    };
    let slopes: ModelParameters | undefined;
    const result = {
      value: valueAt(point, persistence.value),
      get slopes() {
        return (slopes ??= Object.fromEntries(names.map(slopeIn)));
      },
    };
    return (last = { key, result }).result;
  };
}

/**
 * The tie that sets the level parameter. Empty unless the long-run volatility is held. `shocks` is the distribution's
 * part.
 */
export function heldTies(setting: Setting, variance: Part, shocks?: Part): Record<string, ParameterFunction> {
  const { spec, scale } = setting;
  const name = varianceModelOf(spec).levelParameter;
  if (spec.longRunVolatility === undefined || !name || spec.parameters?.[name] !== undefined) return {};
  const stated = spec.longRunVolatility === 'sample' ? undefined : 100 * spec.longRunVolatility;
  const target = stated === undefined ? scale : (stated * stated) / stepsPerYear(setting);
  const valueAt = (parameters: ModelParameters, persistence: number): number =>
    hasRecursion(spec)
      ? heldOmega(setting, parameters, persistence, target)
      : heldDeviation(setting, parameters, name, target);
  const others = [...variance.parameters, ...(shocks?.parameters ?? [])]
    .map((each) => each.name)
    .filter((each) => each !== name);
  return { [name]: withSlopes(valueAt, variance.persistence ?? linear(0, {}), others) };
}
