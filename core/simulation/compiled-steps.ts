// Compiles a path program to a WebAssembly loop on the path kernel's memory. The inner loop is over the tile's lanes,
// two at a time, and the outer over the steps, so that consecutive iterations are independent.
import type { Reference } from '../formula/rewrite.ts';
import { emitOperation } from '../formula/wasm/emit.ts';
import { type Code, doWhile, f64, f64x2, i32, i64x2, v128, when } from '../formula/wasm/instructions.ts';
import { compileModule, instantiate, Locals } from '../formula/wasm/module.ts';
import { StraightCode, type Value } from '../formula/wasm/straight-code.ts';
import { VectorCode } from '../formula/wasm/vector-code.ts';
import { remembered } from '../models/step/parsed.ts';
import { POWER_BITS, ROW_BYTES, ROW_WINDOW, WINDOW_DAYS } from './assembly/layout.ts';
import { type PathMemory, pathKernel } from './kernel.ts';
import { pathProgram, type PathShape } from './path-program.ts';

/** `ratios` holds the resampled x / h, laid out like the shocks. `done` counts the steps before these. */
export type StepRunner = (
  rows: number,
  lanes: number,
  steps: number,
  shocks: number,
  ratios: number,
  done: number,
) => void;

interface CompiledSteps {
  inputs: string[];
  literals: number[];
  run(inputsAt: number, literalsAt: number, ...rest: Parameters<StepRunner>): void;
}

const POWERS = 1 << POWER_BITS;
/** Adding this rounds a number to an integer, which is then in the low bits of the sum. */
const ROUNDER = 1.5 * 2 ** 52;

/** The kernel's own `exponential`, on its table, so that compiled and tuned loops agree on e^x to the bit. */
function tableExponential(code: VectorCode, x: Code): Code {
  const { add, sub, mul } = f64x2;
  const c = (value: number): Code => code.constant(value);
  const table = pathKernel().powersOfTwo();
  return code.with(add(mul(x, c(POWERS / Math.LN2)), c(ROUNDER)), (rounded) =>
    code.with(sub(x, mul(sub(rounded, c(ROUNDER)), c(Math.LN2 / POWERS))), (f) => {
      const entry = (lane: number): Code =>
        f64.load(i32.mul(i32.and(i64x2.lowWord(rounded, lane), i32.constant(POWERS - 1)), i32.constant(8)), table);
      const entries = f64x2.withLane(f64x2.splat(entry(0)), 1, entry(1));
      const power = i64x2.add(entries, i64x2.shiftLeft(rounded, i32.constant(52 - POWER_BITS)));
      const rest = add(add(c(1 / 2), mul(f, c(1 / 6))), mul(mul(f, f), c(1 / 24)));
      return mul(power, add(add(c(1), f), mul(mul(f, f), rest)));
    }),
  );
}

function compile(shape: PathShape): CompiledSteps {
  const { rows, today, tomorrow } = pathProgram(shape);
  const locals = new Locals();
  const parameters = Array.from({ length: 8 }, () => locals.parameter('i32'));
  const [inputsAt, literalsAt, rowsAt, lanes, steps, shocks, ratios, oldestDay] = parameters;
  const pair = locals.add('i32');
  const code = new VectorCode(locals, literalsAt.get);
  const straight = new StraightCode(code, (operation, operands) =>
    operation === 'EXP' ? tableExponential(code, operands[0]) : emitOperation(code, operation, operands),
  );
  const moved = (local: typeof pair, by: number): Code => local.set(i32.add(local.get, i32.constant(by)));

  const carried = Object.entries(rows).map(([name, row]) => ({ name, address: pair.get, offset: row * ROW_BYTES }));
  if (shape.regressor === 'historical') {
    const address = i32.add(pair.get, i32.mul(oldestDay.get, i32.constant(ROW_BYTES)));
    carried.push({ name: 'oldest', address, offset: ROW_WINDOW * ROW_BYTES });
  }
  const values = new Map(
    carried.map(({ name, address, offset }) => [name, straight.keep(v128.load(address, offset), true)]),
  );
  values.set('z', straight.keep(v128.load(shocks.get), true));
  if (shape.regressor === 'resampled') values.set('ratio', straight.keep(v128.load(ratios.get), true));

  const inputs: string[] = [];
  let previous = values;
  const read = ({ kind, name }: Reference): Value => {
    if (!values.has(name))
      values.set(name, straight.keep(v128.loadSplat(inputsAt.get, 8 * (inputs.push(name) - 1)), false));
    return (kind === 'previous' ? previous : values).get(name)!;
  };
  for (const { name, formula } of today) values.set(name, straight.valueOf(formula, read));
  previous = new Map(values);
  for (const { name, formula } of tomorrow) values.set(name, straight.valueOf(formula, read));

  const { ahead, within } = straight.take();
  const stores = carried.map(({ name, address, offset }) => v128.store(address, offset, values.get(name)!.get));
  const eachPair = doWhile(
    [within, stores, moved(pair, 16), moved(shocks, 16), moved(ratios, 16)],
    i32.lt(pair.get, i32.add(rowsAt.get, i32.mul(lanes.get, i32.constant(8)))),
  );
  const turnWindow = [
    moved(oldestDay, 1),
    when(i32.lt(oldestDay.get, i32.constant(WINDOW_DAYS)), [], oldestDay.set(i32.constant(0))),
  ];
  const body = [ahead, doWhile([pair.set(rowsAt.get), eachPair, turnWindow, moved(steps, -1)], steps.get)];
  const { run } = instantiate<Pick<CompiledSteps, 'run'>>(
    compileModule({ run: { locals, body } }),
    pathKernel().memory,
  );
  return { inputs, literals: code.constants, run };
}

const compiledFor = remembered((key: string) => compile(JSON.parse(key)));

/** The loop of a shape at these constants, for one step or more. A thread compiles each shape once. */
export function compiledSteps(space: PathMemory, shape: PathShape, constants: Record<string, number>): StepRunner {
  const { inputs, literals, run } = compiledFor(JSON.stringify(shape));
  const [inputsAt, literalsAt] = [space.place(inputs.map((name) => constants[name])), space.place(literals)];
  return (rows, lanes, steps, shocks, ratios, done) =>
    run(inputsAt, literalsAt, rows, lanes, steps, shocks, ratios, done % WINDOW_DAYS);
}
