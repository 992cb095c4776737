// The code for a policy whose loss depends on the level at maturity alone, as a put option's does. Its schedule is run
// once, when the book is packed, and only the last row is kept.
import { type Code, doWhile, f64, f64x2, i32, v128 } from '../../formula/wasm/instructions.ts';
import { type ExportedFunction, Locals } from '../../formula/wasm/module.ts';
import { VectorCode } from '../../formula/wasm/vector-code.ts';
import { CASH_FLOWS, isClaim } from '../../products/definition.ts';
import * as At from '../assembly/layout.ts';
import { isByPath } from './graph.ts';
import type { Month } from './month.ts';
import { addToNumber, addToPair, NodeCode, pairSum } from './node-code.ts';
import type { PathWork } from './path-work.ts';
import { Schedule, Slots } from './schedule.ts';

/** The numbers that start a row. The caller fills in all but the check. */
export const LAST_ROW = { month: 0, levelRow: 1, discount: 2, check: 3 } as const;

export interface MaturityFunctions {
  schedule(record: number, lists: number, row: number): void;
  /** Gives the present value summed over the paths, or NaN where a value was not finite. */
  project(row: number, lists: number, levels: number, ledger: number, seriesBytes: number, width: number): number;
}

function projectCode(
  month: Month,
  work: PathWork,
  hasLedger: boolean,
  slots: Slots,
  constants: number[],
): ExportedFunction {
  const locals = new Locals();
  const [row, lists, levels, ledger, seriesBytes, width] = Array.from({ length: 6 }, () => locals.parameter('i32'));
  const [pathBytes, total, checkSum] = [locals.add('i32'), locals.add('f64'), locals.add('v128')];
  const context = { code: new VectorCode(locals, i32.constant(At.CONSTANTS), constants), lists: lists.get };
  const before: Code[] = [];
  const within: Code[] = [];
  const shared = new NodeCode(context, before, (node, asMask) => slots.load(row.get, node, asMask));
  const sums = work.flows.map(() => locals.add('v128'));
  for (const offset of [0, 16]) {
    const values = new NodeCode(context, within, (node, asMask) => {
      if (!isByPath(node)) return shared.value(node, asMask);
      return node === month.graph.level && !asMask ? v128.load(i32.add(levels.get, pathBytes.get), offset) : undefined;
    });
    work.flows.forEach(({ kind, value }, i) => {
      const amount = values.value(value);
      const loss = kind === 'income' ? f64x2.neg(amount) : amount;
      within.push(
        sums[i].set(f64x2.add(sums[i].get, amount)),
        addToPair(pathBytes.get, (isClaim(kind) ? At.CLAIMS : At.OTHERS) + offset, loss),
        hasLedger ? addToPair(ledger.get, offset, loss) : [],
      );
    });
    within.push(work.checks.map((check) => checkSum.set(f64x2.add(checkSum.get, values.value(check)))));
  }
  const monthTimes = (bytes: number): Code =>
    i32.mul(i32.fromF64(f64.load(row.get, 8 * LAST_ROW.month)), i32.constant(bytes));
  const body = [
    before,
    checkSum.set(v128.loadSplat(row.get, 8 * LAST_ROW.check)),
    ledger.set(i32.add(ledger.get, monthTimes(At.GROUP_BYTES))),
    doWhile(
      [
        within,
        ledger.set(i32.add(ledger.get, seriesBytes.get)),
        pathBytes.set(i32.add(pathBytes.get, i32.constant(At.GROUP_BYTES))),
      ],
      i32.lt(pathBytes.get, i32.mul(width.get, i32.constant(8))),
    ),
    work.flows.map(({ kind }, i) => {
      const [flows, sum] = [At.FLOWS + 8 * CASH_FLOWS.indexOf(kind), pairSum(sums[i].get)];
      return [
        addToNumber(monthTimes(8 * At.FLOW_FIELDS), flows, f64.div(sum, f64.load(row.get, 8 * LAST_ROW.discount))),
        addToNumber(monthTimes(8 * At.FLOW_FIELDS), flows + 8 * At.FLOW_KINDS, sum),
        total.set((kind === 'income' ? f64.sub : f64.add)(total.get, sum)),
      ];
    }),
    f64.add(total.get, pairSum(f64x2.sub(checkSum.get, checkSum.get))),
  ];
  return { locals, result: 'f64', body };
}

export interface MaturityCode {
  functions: Record<keyof MaturityFunctions, ExportedFunction>;
  fields: string[];
  constants: number[];
  rowBytes: number;
}

export function maturityCode(month: Month, work: PathWork, hasLedger: boolean): MaturityCode {
  const slots = new Slots(8 * Object.keys(LAST_ROW).length);
  const constants: number[] = [];
  const project = projectCode(month, work, hasLedger, slots, constants);

  const locals = new Locals();
  const [record, lists, row] = Array.from({ length: 3 }, () => locals.parameter('i32').get);
  const schedule = new Schedule(
    { code: new VectorCode(locals, i32.constant(At.CONSTANTS), constants), lists },
    month,
    record,
  );
  const body = [
    schedule.loop(
      slots.store(row, schedule.monthly),
      slots.list.map(({ node }) => node),
    ),
    f64.store(row, 8 * LAST_ROW.check, f64x2.lane(schedule.checkSum.get, 0)),
  ];
  return {
    functions: { project, schedule: { locals, body } },
    fields: schedule.fields,
    constants,
    rowBytes: slots.rowBytes,
  };
}
