// The code for a policy that is projected month by month.
import { type Code, f64, f64x2, i32, v128, when } from '../../formula/wasm/instructions.ts';
import { type ExportedFunction, Locals } from '../../formula/wasm/module.ts';
import { VectorCode } from '../../formula/wasm/vector-code.ts';
import { isClaim } from '../../products/definition.ts';
import * as At from '../assembly/layout.ts';
import { isByPath, type Node, reachedFrom, VARIES } from './graph.ts';
import type { Month } from './month.ts';
import { addToNumber, NodeCode, pairSum } from './node-code.ts';
import { type MonthContext, Passes, recordFlow } from './passes.ts';
import { ordinaryMonth, pathWorkOf, rootsOf, totalsByKind } from './path-work.ts';
import type { Put } from './puts.ts';
import { Schedule } from './schedule.ts';

export interface MonthlyCode {
  project: ExportedFunction;
  fields: string[];
  constants: number[];
  ownRows: number;
  readsRatios: boolean;
  /** The values worked out on each path in an ordinary month. */
  work: Node[];
}

/** The code does not value `put` on the paths: it stores its weight, strike and units for the caller to pool. */
export function monthlyCode(month: Month, put?: Put): MonthlyCode {
  const { graph } = month;
  const locals = new Locals();
  const [record, lists, levels, ratios, rowBytes, claims, others, ledgerStride, usedBytes, discounts] = Array.from(
    { length: 10 },
    () => locals.parameter('i32'),
  );
  const context = { code: new VectorCode(locals, i32.constant(At.CONSTANTS)), lists: lists.get };
  const schedule = new Schedule(context, month, record.get);
  const { checkSum, monthBytes } = schedule;
  const read: Node[] = [];
  let values = schedule.monthly;
  const uniform = (node: Node, asMask = false): Code => values.value(read[read.push(node) - 1], asMask);
  const monthContext: MonthContext = {
    uniform,
    series: new Map([
      [graph.level, levels.get],
      [graph.levelBefore, i32.sub(levels.get, rowBytes.get)],
      [graph.ratio, ratios.get],
      [graph.discount, discounts.get],
      [graph.discountBefore, i32.sub(discounts.get, rowBytes.get)],
    ]),
    pathDiscount: month.randomInterest ? graph.discount : undefined,
    ...{ claims: claims.get, others: others.get, usedBytes: usedBytes.get, total: locals.add('f64'), checkSum },
    flowOffset: i32.mul(monthBytes.get, i32.constant(At.FLOW_FIELDS)),
    discount: f64.load(monthBytes.get, At.DISCOUNTS),
  };
  const passes = new Passes(context, monthContext);

  // Expenses and income that are a multiple of the level are pooled over policies, and spread over the paths once.
  const isPooled = ({ kind, value }: Month['flows'][number]): boolean =>
    !month.randomInterest && !isClaim(kind) && graph.split(value)[1] === graph.level;
  const pooling = totalsByKind(graph, month.flows.filter(isPooled)).map(({ kind, value }) => {
    const scale = f64x2.lane(uniform(graph.split(value)[0]), 0);
    return [
      addToNumber(monthBytes.get, At.POOL, f64.mul(f64.constant(kind === 'income' ? -1 : 1), scale)),
      recordFlow(monthContext, kind, f64.mul(scale, f64.load(monthBytes.get, At.LEVEL_SUMS))),
    ];
  });

  const putTerms = (put?.terms ?? []).map((term, i) =>
    f64.store(i32.mul(monthBytes.get, i32.constant(3)), At.PUTS + 8 * i, f64x2.lane(uniform(term), 0)),
  );

  const work = pathWorkOf(
    month,
    month.flows.filter((flow) => !isPooled(flow) && flow !== put?.flow),
  );
  const { work: ordinary, events } = ordinaryMonth(graph, work);
  function eitherMonth(): Code {
    const hasEvent = v128.anyTrue(uniform(graph.apply('OR', ...events), true));
    const usual = passes.codeOf(ordinary);
    // Values that only a month with an event needs are computed inside that branch.
    const statements: Code[] = [];
    values = new NodeCode(context, statements, (node, asMask) => {
      const isShared = node.operation === 'leaf' || node.varies < VARIES.byMonth || schedule.monthly.has(node, asMask);
      return isShared ? schedule.monthly.value(node, asMask) : undefined;
    });
    return when(hasEvent, [statements, passes.codeOf(work)], usual);
  }
  const eachMonth = [
    [levels, ratios, ...(month.randomInterest ? [discounts] : [])].map((series) =>
      series.set(i32.add(series.get, rowBytes.get)),
    ),
    [claims, others].map((ledger) => ledger.set(i32.add(ledger.get, ledgerStride.get))),
    pooling,
    putTerms,
    events.length === 0 ? passes.codeOf(work) : eitherMonth(),
  ];
  const opening = work.states.map(({ previous, start }) => passes.fill(previous, schedule.fixed.value(start)));
  const body = [
    schedule.loop(eachMonth, read, opening),
    work.states.map(({ previous }) => passes.check(previous)),
    f64.add(monthContext.total.get, pairSum(f64x2.sub(checkSum.get, checkSum.get))),
  ];
  return {
    project: { locals, result: 'f64', body },
    fields: schedule.fields,
    constants: context.code.constants,
    ownRows: passes.rowCount,
    readsRatios: reachedFrom(rootsOf(work)).has(graph.ratio),
    work: [...reachedFrom(rootsOf(ordinary))].filter(isByPath),
  };
}
