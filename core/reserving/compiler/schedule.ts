// A policy's schedule: the loop over its months, which computes every value that is the same on all paths.
import { type Code, doWhile, f64, f64x2, i32, v128 } from '../../formula/wasm/instructions.ts';
import type { Local } from '../../formula/wasm/module.ts';
import { givenKey } from '../../products/check.ts';
import * as At from '../assembly/layout.ts';
import { isByPath, type Node, VARIES } from './graph.ts';
import { DISCOUNT, type Month } from './month.ts';
import { type Context, NodeCode } from './node-code.ts';
import { statesBehind } from './path-work.ts';

const TABLES: Record<string, number> = {
  [givenKey('deathRate')]: At.DEATH_RATES,
  [givenKey('lapseRate')]: At.LAPSE_RATES,
  [givenKey('shortRate')]: At.SHORT_RATES,
  [DISCOUNT]: At.DISCOUNTS,
};

export class Schedule {
  /** The names of the numbers in a policy's record, in order. */
  readonly fields: string[] = [];
  /** `fixed` has the values that hold for the whole term, and `monthly` those of the current month. */
  readonly fixed: NodeCode;
  readonly monthly: NodeCode;
  /** 8 times the month. */
  readonly monthBytes: Local;
  /** A sum of the checked values, which is not finite if any of them is not. */
  readonly checkSum: Local;
  readonly #context: Context;
  readonly #month: Month;
  readonly #before: Code[] = [];
  readonly #within: Code[] = [];
  readonly #states = new Map<Node, Local>();

  constructor(context: Context, month: Month, record: Code) {
    const { locals } = context.code;
    this.#context = context;
    this.#month = month;
    this.monthBytes = locals.add('i32');
    this.checkSum = locals.add('v128');
    this.fixed = new NodeCode(context, this.#before, ({ name }, asMask) =>
      name === undefined || asMask ? undefined : v128.loadSplat(record, 8 * (this.fields.push(name) - 1)),
    );
    this.monthly = new NodeCode(context, this.#within, (node, asMask) => {
      if (node.varies < VARIES.byMonth) return this.fixed.value(node, asMask);
      return node.name === undefined || asMask ? undefined : this.#monthlyLeaf(node);
    });
  }

  #monthlyLeaf(node: Node): Code {
    const { get: monthBytes } = this.monthBytes;
    if (node.name === givenKey('month')) return f64x2.splat(f64.mul(f64.fromI32(monthBytes), f64.constant(1 / 8)));
    if (Object.hasOwn(TABLES, node.name!)) return v128.loadSplat(monthBytes, TABLES[node.name!]);
    this.#states.set(node, this.#context.code.locals.add('v128'));
    return this.#states.get(node)!.get;
  }

  #check(value: Code): Code {
    return this.checkSum.set(f64x2.add(this.checkSum.get, value));
  }

  /** The loop over the term. `eachMonth` is code that reads `monthly`, and `read` lists the values that it reads. */
  loop(eachMonth: Code, read: Node[], opening: Code = []): Code {
    const { monthBytes, monthly, fixed } = this;
    const checks = this.#month.checks.filter((check) => !isByPath(check));
    const states = statesBehind([...read, ...checks], this.#month.states);
    const checking = checks.map((check) => this.#check(monthly.value(check)));
    const carried = states.map(({ previous, start, next }) => {
      monthly.value(previous);
      return { local: this.#states.get(previous)!, start: fixed.value(start), next: monthly.value(next) };
    });
    const term = i32.fromF64(f64x2.lane(fixed.value(this.#month.isLast.operands[1]), 0));
    const month = [
      monthBytes.set(i32.add(monthBytes.get, i32.constant(8))),
      this.#within,
      eachMonth,
      checking,
      carried.map(({ local, next }) => local.set(next)),
    ];
    return [
      this.#before,
      opening,
      carried.map(({ local, start }) => local.set(start)),
      doWhile(month, i32.lt(monthBytes.get, i32.mul(term, i32.constant(8)))),
      carried.map(({ local }) => this.#check(local.get)),
    ];
  }
}
