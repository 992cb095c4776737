// Compiles passes over the days to one WebAssembly function on the likelihood kernel's memory.
// A value fills both lanes of a SIMD pair. A pair of derivatives holds those in two constants, one in each lane.
import type { Reference } from '../../formula/rewrite.ts';
import { emitOperation } from '../../formula/wasm/emit.ts';
import { type Code, doWhile, f64, f64x2, i32, v128 } from '../../formula/wasm/instructions.ts';
import { compileModule, instantiate, Locals } from '../../formula/wasm/module.ts';
import { StraightCode, type Value } from '../../formula/wasm/straight-code.ts';
import { VectorCode } from '../../formula/wasm/vector-code.ts';
import { carriedBy, LANE_NAMES, type Pass } from './program.ts';

/** A row of days that the last pass fills. */
export interface Output {
  name: string;
  lane: number;
}

export interface CompiledPasses {
  /** What to put at `inputsAt`, by name, and at `literalsAt`. */
  inputs: string[];
  literals: number[];
  /** The series fill the first rows, and the outputs the next. `ends` has 8 times the days of each pass. */
  run(inputsAt: number, literalsAt: number, rowsAt: number, rowBytes: number, ...ends: number[]): void;
}

export function compilePasses(
  passes: Pass[],
  series: string[],
  outputs: Output[],
  memory: WebAssembly.Memory,
): CompiledPasses {
  const locals = new Locals();
  const [inputsAt, literalsAt, rowsAt, rowBytes] = [0, 1, 2, 3].map(() => locals.parameter('i32'));
  const ends = passes.map(() => locals.parameter('i32'));
  const offset = locals.add('i32');
  const code = new VectorCode(locals, literalsAt.get);
  const straight = new StraightCode(code, (operation, operands) => emitOperation(code, operation, operands, true));
  const address = (row: number): Code =>
    i32.add(i32.add(rowsAt.get, offset.get), i32.mul(rowBytes.get, i32.constant(row)));

  const inputs: string[] = [];
  const values = new Map<string, Value>();
  LANE_NAMES.forEach((name, lane) =>
    values.set(name, straight.keep(f64x2.withLane(v128.zero, lane, f64.constant(1)), false)),
  );
  const valueOf = (name: string): Value => {
    if (!values.has(name))
      values.set(name, straight.keep(v128.loadSplat(inputsAt.get, 8 * (inputs.push(name) - 1)), false));
    return values.get(name)!;
  };

  const body = passes.map((pass, number): Code => {
    const previous = new Map<string, Value>();
    const read = ({ kind, name }: Reference): Value => (kind === 'previous' ? previous.get(name)! : valueOf(name));
    for (const { name, formula } of pass.setup) values.set(name, straight.valueOf(formula, read));
    const setup = straight.take();

    const carried = carriedBy(pass).map((name) => ({ name, local: locals.add('v128') }));
    const start = carried.map(({ name, local }) => local.set(values.get(name)?.get ?? v128.zero));
    for (const { name, local } of carried) previous.set(name, straight.keep(local.get, true));
    series.forEach((name, row) => values.set(name, straight.keep(v128.loadSplat(address(row)), true)));
    for (const { name, formula } of pass.daily) values.set(name, straight.valueOf(formula, read));
    const { ahead, within } = straight.take();

    const stores = (number === passes.length - 1 ? outputs : []).map(({ name, lane }, k) =>
      f64.store(address(series.length + k), 0, f64x2.lane(valueOf(name).get, lane)),
    );
    const carry = carried.map(({ name, local }) => local.set(valueOf(name).get));
    const day = [within, stores, carry, offset.set(i32.add(offset.get, i32.constant(8)))];
    const loop = doWhile(day, i32.lt(offset.get, ends[number].get));
    return [setup.ahead, setup.within, start, ahead, offset.set(i32.constant(0)), loop];
  });
  const { run } = instantiate<Pick<CompiledPasses, 'run'>>(compileModule({ run: { locals, body } }), memory);
  return { inputs, literals: code.constants, run };
}
