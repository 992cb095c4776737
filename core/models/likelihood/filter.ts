// Runs a daily model over its sample, in a loop compiled from its step.
import type { Numbers } from '../../formula/closure.ts';
import { namesIn } from '../../formula/tree.ts';
import { meanColumns } from '../parts/mean.ts';
import type { Setting } from '../parts/types.ts';
import { SHOCK_FAMILIES } from '../shocks/index.ts';
import type { ShockFamily } from '../shocks/types.ts';
import { armaOrder } from '../spec.ts';
import { constantsOf } from '../step/constants.ts';
import { remembered, stepOf } from '../step/parsed.ts';
import type { ModelParameters } from '../types.ts';
import type { Step } from '../variance/types.ts';
import { type CompiledPasses, compilePasses } from './compile.ts';
import { likelihoodKernel, RowMemory } from './kernel.ts';
import { columnName, filterPasses, type MeanShape, slopeName, withSlopes } from './program.ts';
import type { Filtered } from './types.ts';

/** The inputs of the passes besides the model's constants. */
const SAMPLE_FACTS = ['days', 'sampleVariance'];

interface Program extends CompiledPasses {
  /** What each row holds. `z by alpha` is a derivative. */
  rows: string[];
  /** The constants with respect to which derivatives are taken. */
  constants: string[];
}

function compile(step: Step, shape: MeanShape, hasSlopes: boolean): Program {
  const passes = filterPasses(step, shape);
  const series = ['r', 'x', ...shape.columns.map(columnName)];
  const lines = passes.flatMap(({ setup, daily }) => [...setup, ...daily]);
  const notConstant = new Set([...series, ...SAMPLE_FACTS, ...lines.map(({ name }) => name)]);
  const read = new Set(lines.flatMap(({ formula }) => namesIn(formula)));
  const constants = hasSlopes ? [...read].filter((name) => !notConstant.has(name)) : [];
  const values = hasSlopes ? ['h', 'z'] : ['h', 'z', 'e', 'mean', ...step.state.map(({ name }) => name)];
  const outputs = [
    ...values.map((name) => ({ row: name, name, lane: 0 })),
    ...constants.flatMap((by, k) =>
      values.map((name) => ({ row: `${name} by ${by}`, name: slopeName(name, k >> 1), lane: k % 2 })),
    ),
  ];
  const compiled = compilePasses(withSlopes(passes, constants), series, outputs, likelihoodKernel().memory);
  return { ...compiled, rows: [...series, ...outputs.map(({ row }) => row)], constants };
}

const programOf = remembered((key: string) => compile(...(JSON.parse(key) as Parameters<typeof compile>)));
/** The cache key of a step's loop. `implied` coefficients do not change the loop, so EWMA shares GARCH's. */
const stepKey = remembered((step: Step) => JSON.stringify({ ...step, implied: undefined }));

export class Filter {
  readonly family: ShockFamily;
  readonly memory: RowMemory;
  readonly program: Program;
  /** The addresses of d ln f / dz, and of the daily scores of the distribution's shape, one parameter after another. */
  readonly densitySlopes: number;
  readonly shapeScores: number;
  readonly #inputsAt: number;
  readonly #literalsAt: number;
  readonly #facts: Numbers;

  /** The start-up averages are over the first `startDays` returns. */
  constructor({ spec, sample, scale }: Setting, hasSlopes: boolean, startDays = sample!.returns.length) {
    const { returns, regressor } = sample!;
    const columns = meanColumns(spec, sample!);
    const shape: MeanShape = {
      columns: columns.map(({ name }) => name),
      movingAverages: armaOrder(spec).ma,
      hasVariance: spec.varianceInMean,
    };
    const program = (this.program = programOf(`[${stepKey(stepOf(spec))},${JSON.stringify(shape)},${hasSlopes}]`));
    const memory = (this.memory = new RowMemory(returns.length, program.rows.length));
    this.family = SHOCK_FAMILIES[spec.distribution];
    this.#facts = { mu: 0, days: startDays, sampleVariance: scale };
    memory.setInput(this.row('r'), returns);
    if (regressor) {
      memory.setInput(this.row('x'), regressor.lagged);
      memory.setInput(this.row('x') + 8 * returns.length, [regressor.next]);
    }
    for (const { name, values } of columns) memory.setInput(this.row(columnName(name)), values);
    this.densitySlopes = memory.reserve(returns.length);
    this.shapeScores = memory.reserve(this.family.parameters.length * returns.length);
    this.#inputsAt = memory.reserve(program.inputs.length);
    this.#literalsAt = memory.setInput(memory.reserve(program.literals.length), program.literals);
  }

  row(name: string): number {
    return this.memory.row(this.program.rows.indexOf(name));
  }

  /** Fills the rows, and returns the log-likelihood. `constants` are the parameters and what is derived from them. */
  run(constants: Numbers, dailyScores: boolean): number {
    const { memory, family, program } = this;
    const { kernel, days } = memory;
    memory.take();
    memory
      .view(this.#inputsAt, program.inputs.length)
      .set(program.inputs.map((name) => constants[name] ?? this.#facts[name]));
    program.run(this.#inputsAt, this.#literalsAt, memory.row(0), memory.rowBytes, 8 * this.#facts.days, 8 * (days + 1));
    const shape = family.parameters.map(({ name }) => constants[name]);
    const logDensities = family.logDensities(
      shape,
      memory.view(this.row('z')),
      memory.view(this.densitySlopes),
      memory.view(this.shapeScores, shape.length * days),
      dailyScores,
    );
    return logDensities - 0.5 * kernel.sumOfLogs(this.row('h'), days);
  }
}

export function filterSample(setting: Setting, parameters: ModelParameters): Filtered {
  const filter = new Filter(setting, false);
  const { memory } = filter;
  const logLikelihood = filter.run(constantsOf(setting, parameters), false);
  const afterSample = (name: string): number => memory.view(filter.row(name), memory.days + 1)[memory.days];
  return {
    logLikelihood,
    residuals: memory.view(filter.row('e')).slice(),
    variances: memory.view(filter.row('h')).slice(),
    nextMean: afterSample('mean'),
    nextVariance: afterSample('h'),
  };
}

/** The named rows, each with a value for every return and then one for the day after the last. */
export function filterRows(
  setting: Setting,
  parameters: ModelParameters,
  names: string[],
  startDays?: number,
): Float64Array[] {
  const filter = new Filter(setting, false, startDays);
  filter.run(constantsOf(setting, parameters), false);
  return names.map((name) => filter.memory.view(filter.row(name), filter.memory.days + 1).slice());
}
