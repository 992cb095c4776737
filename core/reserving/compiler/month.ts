// Turns a product's checked trees into the graph of one month.
import type { Formula, Operation } from '../../formula/tree.ts';
import { givenKey, givenOf, type Product } from '../../products/check.ts';
import type { CashFlow } from '../../products/definition.ts';
import { MONTH_GIVENS } from '../../products/givens.ts';
import { Graph, isByPath, type Node, VARIES } from './graph.ts';

/**
 * The values known, by name, to be 0, 1 or positive for a whole group of policies. Terms multiplied by a 0 are compiled
 * away.
 */
export type Known = ReadonlyMap<string, 'zero' | 'one' | 'positive'>;

/** A value that one month hands to the next. */
export interface State {
  previous: Node;
  start: Node;
  next: Node;
}

export interface Month {
  graph: Graph;
  /** 1 in the month of maturity. */
  isLast: Node;
  /** Each path then has its own discount factors, which are applied as its cash flows are entered. */
  randomInterest: boolean;
  /** Each cash flow, for all of a row's policies: its present value, or with random interest its amount. */
  flows: { kind: CashFlow; value: Node }[];
  states: State[];
  /** Values that must be finite. Each is 0 within a branch of IF that is not taken. */
  checks: Node[];
}

/** Leaves that no formula can name. A list is its byte offset among the book's lists, and its length. */
export const DIVIDEND_FACTOR = givenKey('dividendFactor');
export const DISCOUNT = givenKey('discount');
export const listOffset = (name: string): string => `${name} offset`;
export const listLength = (name: string): string => `${name} length`;

/**
 * How a column that PREV reads is carried, cheapest first. `fixed`: it keeps its starting value. `uniform`: it is the
 * same on every path. `multiple`: it is a multiple of the level, like a fund with no payments in or out. `own`: it
 * differs by path.
 */
const STATE_KINDS = ['fixed', 'uniform', 'multiple', 'own'] as const;
type StateKind = (typeof STATE_KINDS)[number];

const MAY_FAIL: Operation[] = ['^', 'MOD', 'EXP', 'LN', 'SQRT', 'MONTHLY'];

class Translator {
  readonly values = new Map<string, Node>();
  readonly previous = new Map<string, Node>();
  readonly checks = new Set<Node>();
  readonly #graph: Graph;
  readonly #known: Known;
  /** The conditions of the IF branches that enclose the formula being translated. */
  #guards: Node[] = [];

  constructor(graph: Graph, known: Known) {
    this.#graph = graph;
    this.#known = known;
  }

  named(name: string): Node {
    const graph = this.#graph;
    const known = this.#known.get(name);
    if (this.values.has(name)) return this.values.get(name)!;
    if (known === 'zero' || known === 'one') return graph[known];
    if (name === givenKey('growth')) return graph.apply('*', this.named(DIVIDEND_FACTOR), graph.ratio);
    const isMonthly = name === DISCOUNT || Object.hasOwn(MONTH_GIVENS, givenOf(name) ?? '');
    return graph.leaf(name, isMonthly ? VARIES.byMonth : VARIES.byPolicy, known === 'positive');
  }

  get isLast(): Node {
    return this.#graph.apply('=', this.named(givenKey('month')), this.named(givenKey('termMonths')));
  }

  node(formula: Formula): Node {
    switch (formula.kind) {
      case 'number':
      case 'text':
        return this.#graph.constant(Number(formula.value));
      case 'name':
        return this.#underGuards(this.named(formula.name));
      case 'previous':
        return this.previous.get(formula.name)!;
      case 'entry':
        return this.#entry(formula.name, this.node(formula.position));
    }
    const { operation } = formula;
    if (operation === 'IF') return this.#choice(formula.operands);
    const operands = formula.operands.map((operand) => this.node(operand));
    const result = this.#againstTerm(operation, operands) ?? this.#graph.apply(operation, ...operands);
    if (operation === '/') this.#checkQuotient(operands[1], result);
    else if (MAY_FAIL.includes(operation)) this.#check(result);
    return result;
  }

  /** Simplifies IF(test, a, b) to a where the test is among the enclosing conditions. */
  #underGuards(node: Node): Node {
    return node.operation === 'IF' && this.#guards.includes(node.operands[0]) ? node.operands[1] : node;
  }

  /**
   * Rewrites a comparison of the month with the term as `isLast` or its negation, since the month never exceeds the
   * term.
   */
  #againstTerm(operation: Operation, [a, b]: Node[]): Node | undefined {
    const [month, term] = this.isLast.operands;
    const [last, earlier] = a === month ? ['>=', '<'] : ['<=', '>'];
    if (!((a === month && b === term) || (a === term && b === month))) return undefined;
    if (operation === '=' || operation === last) return this.isLast;
    return operation === '<>' || operation === earlier ? this.#graph.apply('NOT', this.isLast) : undefined;
  }

  #choice([test, ifTrue, ifFalse]: Formula[]): Node {
    const graph = this.#graph;
    const holds = graph.truthOf(this.node(test));
    const under = (guard: Node, branch: Formula): Node => {
      if (guard === graph.zero) return guard;
      const outer = this.#guards;
      this.#guards = [...outer, ...(guard.operation === 'AND' ? guard.operands : [guard])];
      const value = this.node(branch);
      this.#guards = outer;
      return value;
    };
    return graph.apply('IF', holds, under(holds, ifTrue), under(graph.apply('NOT', holds), ifFalse));
  }

  #entry(list: string, position: Node): Node {
    const graph = this.#graph;
    const passed = graph.apply('-', graph.apply('INT', position), graph.one);
    this.#check(graph.apply('SQRT', passed));
    const last = graph.apply('-', this.named(listLength(list)), graph.one);
    const held = graph.apply('MIN', graph.apply('MAX', passed, graph.zero), last);
    return graph.apply(
      'load',
      graph.apply('+', this.named(listOffset(list)), graph.apply('*', graph.constant(8), held)),
    );
  }

  #checkQuotient(divisor: Node, quotient: Node): void {
    const graph = this.#graph;
    const [scale, core] = graph.split(divisor);
    if (divisor.isPositive || this.#guards.includes(graph.apply('>', divisor, graph.zero))) return;
    if (core.isPositive) this.#check(graph.apply('/', graph.one, scale));
    else this.#check(quotient === graph.zero ? graph.apply('/', graph.one, divisor) : quotient);
  }

  #check(value: Node): void {
    const graph = this.#graph;
    const check = graph.apply('IF', graph.apply('AND', graph.one, ...this.#guards), value, graph.zero);
    if (!Number.isFinite(check.value)) this.checks.add(check);
  }
}

/** Builds the month assuming the given kind for each state. `wrong` lists the states for which the assumption fails. */
function monthAssumingKinds(
  product: Product,
  known: Known,
  kinds: Map<string, StateKind>,
  randomInterest: boolean,
): { month: Month; wrong: string[] } {
  const graph = new Graph();
  const translator = new Translator(graph, known);
  if (randomInterest) {
    const power = (base: Node, exponent: number): Node => graph.apply('^', base, graph.constant(exponent));
    const cashGrowth = graph.apply('/', graph.discountBefore, graph.discount);
    translator.values.set(givenKey('shortRate'), graph.apply('-', power(power(cashGrowth, 4), 3), graph.one));
    translator.values.set(DISCOUNT, graph.one);
  }
  const carried = product.columns.map(({ name, start: formula }) => {
    const start = translator.node(formula);
    const kind = kinds.get(name)!;
    const previous =
      kind === 'fixed' ? start : graph.leaf(`previous ${name}`, kind === 'own' ? VARIES.byPath : VARIES.byMonth);
    translator.previous.set(name, kind === 'multiple' ? graph.apply('*', previous, graph.levelBefore) : previous);
    return { name, kind, start, previous };
  });
  for (const { name, formula } of product.columns) translator.values.set(name, translator.node(formula));

  const states: State[] = [];
  const wrong: string[] = [];
  for (const { name, kind, start, previous } of carried.filter((column) => product.carried.has(column.name))) {
    const value = translator.values.get(name)!;
    const [scale, core] = graph.split(value);
    const holds = { fixed: value === start, uniform: !isByPath(value), multiple: core === graph.level, own: true }[
      kind
    ];
    if (!holds) wrong.push(name);
    if (kind !== 'fixed') states.push({ previous, start, next: kind === 'multiple' ? scale : value });
  }
  const weight = graph.apply('*', translator.named(givenKey('count')), translator.named(DISCOUNT));
  const flows = product.columns
    .flatMap(({ name, cashFlow }) =>
      cashFlow ? [{ kind: cashFlow, value: graph.apply('*', weight, translator.named(name)) }] : [],
    )
    .filter(({ value }) => value !== graph.zero);
  return {
    month: { graph, randomInterest, isLast: translator.isLast, flows, states, checks: [...translator.checks] },
    wrong,
  };
}

export function monthOf(product: Product, known: Known, randomInterest = false): Month {
  const kinds = new Map<string, StateKind>(product.columns.map(({ name }) => [name, 'fixed']));
  for (;;) {
    const { month, wrong } = monthAssumingKinds(product, known, kinds, randomInterest);
    if (wrong.length === 0) return month;
    for (const name of wrong) kinds.set(name, STATE_KINDS[STATE_KINDS.indexOf(kinds.get(name)!) + 1]);
  }
}
