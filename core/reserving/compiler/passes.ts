// A month's work on a tile, as passes over its paths. Plain arithmetic takes one pass. Each slow function has its own
// pass, since a processor overlaps the iterations of a short loop but not those of a long one.
import { isSlow } from '../../formula/tree.ts';
import { logOfPower, polynomial, powerFromLog } from '../../formula/wasm/elementary.ts';
import { type Code, doWhile, f64, f64x2, i32, v128, when } from '../../formula/wasm/instructions.ts';
import type { Local } from '../../formula/wasm/module.ts';
import { areWithin, MONTHLY_RANGES, monthlyOfAnyRate } from '../../formula/wasm/monthly.ts';
import { CASH_FLOWS, type CashFlow, isClaim } from '../../products/definition.ts';
import * as At from '../assembly/layout.ts';
import { isByPath, type Node, reachedFrom } from './graph.ts';
import { addToNumber, type Context, NodeCode, pairSum } from './node-code.ts';
import { type PathWork, rootsOf } from './path-work.ts';

/** What the code of a month is handed. */
export interface MonthContext {
  /** The values that are the same on every path. */
  uniform(node: Node, asMask?: boolean): Code;
  /** The address of the month's row for each series that is read, and in each ledger. */
  series: Map<Node, Code>;
  claims: Code;
  others: Code;
  /** The bytes of a row that are in use. */
  usedBytes: Code;
  /** The month's offset among the flows, and its discount factor as one number. */
  flowOffset: Code;
  discount: Code;
  /** With random interest, the leaf of each path's own discount factor. */
  pathDiscount?: Node;
  /**
   * The policy's present value over all paths, and a sum of the checked values, which is not finite if any of them is
   * not.
   */
  total: Local;
  checkSum: Local;
}

/** An iteration of a pass takes two SIMD pairs of paths, at these byte offsets. */
const PAIR_OFFSETS = [0, 16];

const addTo = (sum: Local, value: Code): Code => sum.set(f64x2.add(sum.get, value));

/** Enters a present value, summed over the paths, among the month's flows and in the policy's total. */
export function recordFlow(
  { flowOffset, discount, total }: MonthContext,
  kind: CashFlow,
  presentValue: Code,
  amount: Code = f64.div(presentValue, discount),
): Code {
  const amounts = At.FLOWS + 8 * CASH_FLOWS.indexOf(kind);
  return [
    addToNumber(flowOffset, amounts, amount),
    addToNumber(flowOffset, amounts + 8 * At.FLOW_KINDS, presentValue),
    total.set((kind === 'income' ? f64.sub : f64.add)(total.get, presentValue)),
  ];
}

export class Passes {
  readonly #context: Context;
  readonly #month: MonthContext;
  readonly #at: Local;
  /** The address of the row that holds a state, or a value that a later pass reads. */
  readonly #rows = new Map<Node, number>();

  constructor(context: Context, month: MonthContext) {
    this.#context = context;
    this.#month = month;
    this.#at = context.code.locals.add('i32');
  }

  get rowCount(): number {
    return this.#rows.size;
  }

  /** Gives every path the same value of a state. */
  fill(state: Node, value: Code): Code {
    return this.#loop(PAIR_OFFSETS.map((offset) => this.#store(state, offset, value)));
  }

  /** Adds each path's value of a state to the check sum. */
  check(state: Node): Code {
    return this.#pass(new Set(), (values) => addTo(this.#month.checkSum, values.value(state)));
  }

  codeOf(work: PathWork): Code {
    if (rootsOf(work).length === 0) return [];
    const stored = new Set<Node>();
    // A node's id is above those of its operands.
    const slow = [...reachedFrom(rootsOf(work))].filter((node) => isByPath(node) && isSlow(node.operation));
    return [
      slow.sort((a, b) => a.id - b.id).map((node) => this.#slowPasses(node, stored)),
      this.#lastPass(work, stored),
    ];
  }

  #rowOf(node: Node): number {
    if (!this.#rows.has(node)) this.#rows.set(node, At.FIRST_FREE_BYTE + At.ROW_BYTES * this.#rows.size);
    return this.#rows.get(node)!;
  }

  #store(node: Node, offset: number, value: Code): Code {
    return v128.store(this.#at.get, this.#rowOf(node) + offset, value);
  }

  #loop(body: Code): Code {
    const at = this.#at;
    const step = at.set(i32.add(at.get, i32.constant(8 * At.GROUP_PATHS)));
    return [at.set(i32.constant(0)), doWhile([body, step], i32.lt(at.get, this.#month.usedBytes))];
  }

  /** `eachPair` gives the statements for the pair at an offset. Nodes among `stored` are read from their rows. */
  #pass(stored: Set<Node>, eachPair: (values: NodeCode, offset: number) => Code): Code {
    const { uniform, series } = this.#month;
    const at = this.#at.get;
    const body = PAIR_OFFSETS.map((offset) => {
      const statements: Code[] = [];
      const values = new NodeCode(this.#context, statements, (node, asMask) => {
        if (!isByPath(node)) return uniform(node, asMask);
        if (asMask) return undefined;
        if (series.has(node)) return v128.load(i32.add(series.get(node)!, at), offset);
        return node.operation === 'leaf' || stored.has(node) ? v128.load(at, this.#rowOf(node) + offset) : undefined;
      });
      return [statements, eachPair(values, offset)];
    });
    return this.#loop(body);
  }

  /** One pass for the operands, then one for the function. */
  #slowPasses(node: Node, stored: Set<Node>): Code {
    const { code } = this.#context;
    const isMonthly = node.operation === 'MONTHLY';
    const operands = node.operands.filter(
      (operand) => isByPath(operand) && (isMonthly || operand.operation !== 'leaf'),
    );
    const [least, most] = [code.locals.add('v128'), code.locals.add('v128')];
    const first = this.#pass(stored, (values, offset) =>
      operands.map((operand) => {
        const value = values.value(operand);
        const widening = [least.set(f64x2.min(least.get, value)), most.set(f64x2.max(most.get, value))];
        return [operand.operation === 'leaf' ? [] : this.#store(operand, offset, value), isMonthly ? widening : []];
      }),
    );
    for (const operand of operands) stored.add(operand);
    const each = (result: (values: NodeCode) => Code): Code =>
      this.#pass(stored, (values, offset) => this.#store(node, offset, result(values)));
    // The range of the tile's rates selects the polynomial for MONTHLY, whose coefficients then stay in registers.
    const second = isMonthly
      ? MONTHLY_RANGES.reduceRight<Code>(
          (otherwise, { limit, series }) => {
            const held = series.map(() => code.locals.add('v128'));
            const coefficients = held.map(({ get }) => get);
            const pass = each((values) =>
              f64x2.mul(values.value(operands[0]), polynomial(code, values.value(operands[0]), coefficients)),
            );
            return when(
              areWithin(code, least.get, most.get, limit),
              [held.map((local, i) => local.set(code.constant(series[i]))), pass],
              otherwise,
            );
          },
          each((values) => monthlyOfAnyRate(code, values.value(operands[0]))),
        )
      : node.operation === '^'
        ? this.#powerPasses(node, stored)
        : each((values) => values.value(node));
    stored.add(node);
    return [least.set(v128.zero), most.set(v128.zero), operands.length > 0 ? first : [], second];
  }

  /** The logarithm and the exponential take a pass each. */
  #powerPasses(node: Node, stored: Set<Node>): Code {
    const { code } = this.#context;
    const each = (result: (x: Code, y: Code, values: NodeCode) => Code): Code =>
      this.#pass(stored, (values, offset) => {
        const [x, y] = node.operands.map((operand) => values.value(operand));
        return this.#store(node, offset, result(x, y, values));
      });
    const logarithms = each((x, y) => logOfPower(code, x, y));
    stored.add(node);
    return [logarithms, each((x, y, values) => powerFromLog(code, x, y, values.value(node)))];
  }

  #lastPass({ flows, states, checks }: PathWork, stored: Set<Node>): Code {
    const month = this.#month;
    const { locals } = this.#context.code;
    // Each pair has its own sums, so that it need not wait for the other's addition.
    const newSums = (): Local[][] => flows.map(() => PAIR_OFFSETS.map(() => locals.add('v128')));
    const { pathDiscount } = month;
    const [sums, amounts] = [newSums(), pathDiscount ? newSums() : []];
    const totalOf = (pairs: Local[]): Code => pairSum(f64x2.add(...pairs.map(({ get }) => get)));
    const pass = this.#pass(stored, (values, offset) => {
      const side = PAIR_OFFSETS.indexOf(offset);
      const discounted = (flow: Node): Code =>
        pathDiscount ? f64x2.mul(values.value(flow), values.value(pathDiscount)) : values.value(flow);
      const entries = [true, false].map((ofClaims) => {
        const own = flows.filter(({ kind }) => isClaim(kind) === ofClaims);
        const address = i32.add(ofClaims ? month.claims : month.others, this.#at.get);
        const enter = (total: Code, { kind, value }: (typeof flows)[number]): Code =>
          (kind === 'income' ? f64x2.sub : f64x2.add)(total, discounted(value));
        return own.length === 0 ? [] : v128.store(address, offset, own.reduce(enter, v128.load(address, offset)));
      });
      return [
        flows.map(({ value }, i) => addTo(sums[i][side], discounted(value))),
        amounts.map((pairs, i) => addTo(pairs[side], values.value(flows[i].value))),
        entries,
        checks.map((check) => addTo(this.#month.checkSum, values.value(check))),
        states.map(({ previous, next }) => this.#store(previous, offset, values.value(next))),
      ];
    });
    return [
      [...sums, ...amounts].flat().map((sum) => sum.set(v128.zero)),
      pass,
      flows.map(({ kind }, i) => recordFlow(month, kind, totalOf(sums[i]), pathDiscount && totalOf(amounts[i]))),
    ];
  }
}
