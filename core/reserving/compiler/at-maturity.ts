// The code for a policy whose loss depends on the level at maturity alone, as a put option's does. Its schedule (see
// schedule.ts) is run once, when the book is packed. The last month's values that the paths need are stored as the
// "last row".
import { type Code, f64, f64x2, i32, v128 } from '../../formula/wasm/instructions.ts';
import { type ExportedFunction, Locals } from '../../formula/wasm/module.ts';
import { VectorCode } from '../../formula/wasm/vector-code.ts';
import * as At from '../assembly/layout.ts';
import { LAST_ROW, type MaturityFunctions } from './compiled.ts';
import type { Node } from './graph.ts';
import type { Month } from './month.ts';
import { NodeCode, pairSum } from './node-code.ts';
import { Passes } from './passes.ts';
import type { PathWork } from './path-work.ts';
import { Schedule } from './schedule.ts';

export interface MaturityCode {
  functions: Record<keyof MaturityFunctions, ExportedFunction>;
  fields: string[];
  constants: number[];
  lastRowLength: number;
  ownRows: number;
}

/** A value in the last row. A test is kept as its mask. */
interface Kept {
  node: Node;
  asMask: boolean;
}

function projectCode(
  { graph, randomInterest }: Month,
  work: PathWork,
  kept: Kept[],
  constants: number[],
): [ExportedFunction, ownRows: number] {
  const locals = new Locals();
  const [row, lists, levels, claims, others, usedBytes, discounts] = Array.from(
    { length: 7 },
    () => locals.parameter('i32').get,
  );
  const [total, checkSum] = [locals.add('f64'), locals.add('v128')];
  const context = { code: new VectorCode(locals, i32.constant(At.CONSTANTS), constants), lists };
  const loading: Code[] = [checkSum.set(v128.loadSplat(row, 8 * LAST_ROW.check))];
  const values = new NodeCode(context, loading, (node, asMask) =>
    v128.loadSplat(row, 8 * (LAST_ROW.rest + kept.push({ node, asMask }) - 1)),
  );
  const passes = new Passes(context, {
    ...{ claims, others, usedBytes, total, checkSum },
    uniform: (node, asMask) => values.value(node, asMask),
    series: new Map([
      [graph.level, levels],
      [graph.discount, discounts],
    ]),
    pathDiscount: randomInterest ? graph.discount : undefined,
    flowOffset: i32.mul(i32.fromF64(f64.load(row, 8 * LAST_ROW.month)), i32.constant(8 * At.FLOW_FIELDS)),
    discount: f64.load(row, 8 * LAST_ROW.discount),
  });
  const body = [loading, passes.codeOf(work), f64.add(total.get, pairSum(f64x2.sub(checkSum.get, checkSum.get)))];
  return [{ locals, result: 'f64', body }, passes.rowCount];
}

export function maturityCode(month: Month, work: PathWork): MaturityCode {
  const kept: Kept[] = [];
  const constants: number[] = [];
  const [project, ownRows] = projectCode(month, work, kept, constants);

  const locals = new Locals();
  const [record, lists, row] = Array.from({ length: 3 }, () => locals.parameter('i32').get);
  const schedule = new Schedule(
    { code: new VectorCode(locals, i32.constant(At.CONSTANTS), constants), lists },
    month,
    record,
  );
  const keep = (place: number, value: Code): Code => f64.store(row, 8 * place, f64x2.lane(value, 0));
  const keeping = kept.map(({ node, asMask }, i) => keep(LAST_ROW.rest + i, schedule.monthly.value(node, asMask)));
  const body = [
    schedule.loop(
      [],
      kept.map(({ node }) => node),
    ),
    keeping,
    keep(LAST_ROW.check, schedule.checkSum.get),
  ];
  const functions = { project, schedule: { locals, body } };
  return { functions, fields: schedule.fields, constants, lastRowLength: LAST_ROW.rest + kept.length, ownRows };
}
