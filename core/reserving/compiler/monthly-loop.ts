// The code for a policy that is projected month by month: first its schedule, then each group of four paths through
// all the months, with the group's state in registers.
import { type Code, doWhile, f64, f64x2, i32, v128, when } from '../../formula/wasm/instructions.ts';
import { type ExportedFunction, type Local, Locals } from '../../formula/wasm/module.ts';
import { VectorCode } from '../../formula/wasm/vector-code.ts';
import { CASH_FLOWS, type CashFlow, isClaim } from '../../products/definition.ts';
import * as At from '../assembly/layout.ts';
import { isByPath, type Node, reachedFrom } from './graph.ts';
import type { Month } from './month.ts';
import { addToNumber, addToPair, type Context, NodeCode, pairSum } from './node-code.ts';
import { isIdle, ordinaryMonth, type PathWork, pathWorkOf, rootsOf, totalsByKind } from './path-work.ts';
import { Schedule, Slots } from './schedule.ts';

/** All are addresses, but for the last two: the distance between a series' groups, and the number of paths. */
export type MonthlyFunction = (
  record: number,
  lists: number,
  schedule: number,
  levels: number,
  ratios: number,
  ledger: number,
  seriesBytes: number,
  width: number,
) => number;

/** A row of the schedule starts with the month's offset in a series, and whether the month has an event. */
const [ROW_OFFSET, ROW_HAS_EVENT, ROW_SLOTS] = [0, 4, 8];
/** `PAIR_SUMS` takes this many times the room of a series for a month. */
const PAIR_SUM_STRIDE = (16 * At.FLOW_KINDS) / At.GROUP_BYTES;

/** Two of a group's four paths. */
interface Pair {
  offset: number;
  claims: Local;
  others: Local;
  states: Map<Node, Local>;
}

interface Loop {
  context: Context;
  month: Month;
  schedule: Schedule;
  slots: Slots;
  pairs: Pair[];
  /** The schedule's row, and the offset of the group's month in a series. */
  row: Code;
  at: Code;
  series: { levels: Code; ratios: Code; ledger?: Code };
}

const pairSumsOf = (kind: CashFlow): number => At.PAIR_SUMS + 16 * CASH_FLOWS.indexOf(kind);
const asLoss = (kind: CashFlow): ((total: Code, amount: Code) => Code) => (kind === 'income' ? f64x2.sub : f64x2.add);

function monthCode({ context, month: { graph }, schedule, slots, pairs, row, at, series }: Loop, work: PathWork): Code {
  const statements: Code[] = [];
  const shared = new NodeCode(context, statements, (node, asMask) => slots.load(row, node, asMask));
  const values = pairs.map(({ offset, states }) => {
    const leaves = new Map<Node, Code>([
      [graph.level, v128.load(i32.add(series.levels, at), offset)],
      [graph.levelBefore, v128.load(i32.sub(i32.add(series.levels, at), i32.constant(At.GROUP_BYTES)), offset)],
      [graph.ratio, v128.load(i32.add(series.ratios, at), offset)],
      ...[...states].map(([node, local]): [Node, Code] => [node, local.get]),
    ]);
    return new NodeCode(context, statements, (node, asMask) =>
      isByPath(node) ? (asMask ? undefined : leaves.get(node)) : shared.value(node, asMask),
    );
  });
  const both = (node: Node): Code[] => values.map((own) => own.value(node));
  for (const { kind, value } of work.flows) {
    const amounts = both(value);
    const totals = pairs.map((pair) => (isClaim(kind) ? pair.claims : pair.others));
    statements.push(
      totals.map((total, i) => total.set(asLoss(kind)(total.get, amounts[i]))),
      addToPair(
        i32.mul(i32.load(row, ROW_OFFSET), i32.constant(PAIR_SUM_STRIDE)),
        pairSumsOf(kind),
        f64x2.add(...amounts),
      ),
    );
  }
  if (series.ledger && work.flows.length > 0) {
    const address = i32.add(series.ledger, at);
    const entries = pairs.map(({ offset }, i) => {
      const add = (total: Code, { kind, value }: Month['flows'][number]): Code =>
        asLoss(kind)(total, values[i].value(value));
      return v128.store(address, offset, work.flows.reduce(add, v128.load(address, offset)));
    });
    statements.push(entries);
  }
  const checking = work.checks.map((check) => schedule.check(f64x2.add(...both(check))));
  const carrying = work.states.map(({ previous, next }) =>
    both(next).map((value, i) => pairs[i].states.get(previous)!.set(value)),
  );
  return [statements, checking, carrying];
}

/** Expenses and income that are a multiple of the level are pooled over policies, and spread over the paths once. */
function poolingCode({ month: { graph }, schedule }: Loop, pooled: Month['flows'], total: Local): Code {
  const { get: monthBytes } = schedule.monthBytes;
  return pooled.map(({ kind, value }) => {
    const scale = f64x2.lane(schedule.monthly.value(graph.split(value)[0]), 0);
    const overPaths = f64.mul(scale, f64.load(monthBytes, At.LEVEL_SUMS));
    const sign = f64.constant(kind === 'income' ? -1 : 1);
    return [
      addToNumber(monthBytes, At.POOL, f64.mul(sign, scale)),
      addToNumber(i32.mul(monthBytes, i32.constant(2 * At.FLOW_KINDS)), pairSumsOf(kind), overPaths),
      total.set(f64.add(total.get, f64.mul(sign, overPaths))),
    ];
  });
}

export interface MonthlyCode {
  project: ExportedFunction;
  fields: string[];
  constants: number[];
  rowBytes: number;
  readsRatios: boolean;
  /** The values worked out on each path in an ordinary month. */
  work: Node[];
}

/** The function gives the policy's present value summed over the paths, or NaN where a value was not finite. */
export function monthlyCode(month: Month, hasLedger: boolean): MonthlyCode {
  const { graph } = month;
  const locals = new Locals();
  const [record, lists, firstRow, levels, ratios, ledger, seriesBytes, width] = Array.from(
    { length: 8 },
    () => locals.parameter('i32').get,
  );
  const [row, endRow, group, at, pathBytes] = Array.from({ length: 5 }, () => locals.add('i32'));
  const [pooledTotal, total] = [locals.add('f64'), locals.add('v128')];
  const context = { code: new VectorCode(locals, i32.constant(At.CONSTANTS)), lists };
  const schedule = new Schedule(context, month, record);
  const slots = new Slots(ROW_SLOTS);

  const isPooled = ({ kind, value }: Month['flows'][number]): boolean =>
    !isClaim(kind) && graph.split(value)[1] === graph.level;
  const pooled = totalsByKind(graph, month.flows.filter(isPooled));
  const work = pathWorkOf(
    month,
    month.flows.filter((flow) => !isPooled(flow)),
  );
  const { work: ordinary, events } = ordinaryMonth(graph, work);
  const pairs = [0, 16].map((offset) => ({
    offset,
    claims: locals.add('v128'),
    others: locals.add('v128'),
    states: new Map(work.states.map(({ previous }) => [previous, locals.add('v128')])),
  }));
  const series = { levels, ratios, ledger: hasLedger ? ledger : undefined };
  const loop = { context, month, schedule, slots, pairs, row: row.get, at: at.get, series };

  // Where ordinary months have no work on the paths, the schedule has no rows for them.
  const hasTwoKinds = events.length > 0 && !isIdle(ordinary);
  const anyMonth = monthCode(loop, work);
  const eachMonth = hasTwoKinds
    ? when(i32.load(row.get, ROW_HAS_EVENT), anyMonth, monthCode(loop, ordinary))
    : anyMonth;
  const event = events.length > 0 ? graph.apply('OR', ...events) : isIdle(work) ? graph.zero : graph.one;
  const hasEvent = v128.anyTrue(schedule.monthly.value(event, true));
  const writeRow = [
    i32.store(endRow.get, ROW_OFFSET, i32.mul(schedule.monthBytes.get, i32.constant(At.GROUP_PATHS))),
    i32.store(endRow.get, ROW_HAS_EVENT, hasEvent),
    slots.store(endRow.get, schedule.monthly),
    endRow.set(i32.add(endRow.get, i32.constant(slots.rowBytes))),
  ];
  const eachGroup = [
    pairs.map(({ claims, others, states }) => [
      [claims, others].map((local) => local.set(v128.zero)),
      work.states.map(({ previous, start }) => states.get(previous)!.set(schedule.fixed.value(start))),
    ]),
    row.set(firstRow),
    doWhile(
      [
        at.set(i32.add(group.get, i32.load(row.get, ROW_OFFSET))),
        eachMonth,
        row.set(i32.add(row.get, i32.constant(slots.rowBytes))),
      ],
      i32.lt(row.get, endRow.get),
    ),
    pairs.map(({ offset, claims, others, states }) => [
      addToPair(pathBytes.get, At.CLAIMS + offset, claims.get),
      addToPair(pathBytes.get, At.OTHERS + offset, others.get),
      total.set(f64x2.add(total.get, f64x2.add(claims.get, others.get))),
      [...states.values()].map((state) => schedule.check(state.get)),
    ]),
    group.set(i32.add(group.get, seriesBytes)),
    pathBytes.set(i32.add(pathBytes.get, i32.constant(At.GROUP_BYTES))),
  ];
  const read = [event, ...slots.list.map(({ node }) => node), ...pooled.map(({ value }) => value)];
  const { get: checkSum } = schedule.checkSum;
  const body = [
    endRow.set(firstRow),
    schedule.loop([poolingCode(loop, pooled, pooledTotal), hasTwoKinds ? writeRow : when(hasEvent, writeRow)], read),
    when(i32.lt(firstRow, endRow.get), doWhile(eachGroup, i32.lt(pathBytes.get, i32.mul(width, i32.constant(8))))),
    total.set(f64x2.add(total.get, f64x2.sub(checkSum, checkSum))),
    f64.add(pooledTotal.get, pairSum(total.get)),
  ];
  return {
    project: { locals, result: 'f64', body },
    fields: schedule.fields,
    constants: context.code.constants,
    rowBytes: slots.rowBytes,
    readsRatios: reachedFrom(rootsOf(work)).has(graph.ratio),
    work: [...reachedFrom(rootsOf(ordinary))].filter(isByPath),
  };
}
