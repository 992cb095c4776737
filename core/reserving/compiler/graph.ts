// A month of a product as an expression graph with one node for each distinct value, simplified as it is built.
// A value that differs by path is kept as scale × core, where the scale is the same on every path and only the core
// varies. The scale is then computed once a month, not once a path.
import { ARITHMETIC } from '../../formula/evaluate.ts';
import { isComparison, isTest, type Operation } from '../../formula/tree.ts';

/** How often a value has to be worked out. */
export const VARIES = { never: 0, byPolicy: 1, byMonth: 2, byPath: 3 } as const;

export interface Node {
  id: number;
  /** `load` reads a list's entry, at the byte offset that is its operand. */
  operation: Operation | 'constant' | 'leaf' | 'load';
  operands: Node[];
  varies: number;
  /** Known to be above 0. */
  isPositive: boolean;
  value?: number;
  name?: string;
}

export const isByPath = (node: Node): boolean => node.varies === VARIES.byPath;
export const isTestNode = ({ operation }: Node): boolean => isTest(operation as Operation);

/** Every node that these depend on, themselves included. */
export function reachedFrom(nodes: Node[], found = new Set<Node>()): Set<Node> {
  for (const node of nodes) if (!found.has(node)) reachedFrom(node.operands, found.add(node));
  return found;
}

export class Graph {
  readonly #nodes = new Map<string, Node>();
  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  /** The level of the fund's assets over today's: at the month's end, at its start, and their ratio. */
  readonly level = this.leaf('level', VARIES.byPath, true);
  readonly levelBefore = this.leaf('levelBefore', VARIES.byPath, true);
  readonly ratio = this.leaf('ratio', VARIES.byPath, true);
  /** Where interest is random: the path's discount factor at the month's end, and at its start. */
  readonly discount = this.leaf('discount', VARIES.byPath, true);
  readonly discountBefore = this.leaf('discountBefore', VARIES.byPath, true);

  constant(value: number): Node {
    return this.#node(`#${value}`, {
      operation: 'constant',
      operands: [],
      varies: VARIES.never,
      isPositive: value > 0,
      value,
    });
  }

  leaf(name: string, varies: number, isPositive = false): Node {
    return this.#node(`${varies} ${name}`, { operation: 'leaf', operands: [], varies, isPositive, name });
  }

  /** Splits a node into [scale, core]. A value that is the same on every path has a core of 1. */
  split(node: Node): [Node, Node] {
    if (!isByPath(node)) return [node, this.one];
    return node.operation === '*' && !isByPath(node.operands[0])
      ? [node.operands[0], node.operands[1]]
      : [this.one, node];
  }

  /** 1 where the value is not 0, and 0 where it is. */
  truthOf(node: Node): Node {
    return isTestNode(node) ? node : this.apply('<>', node, this.zero);
  }

  apply(operation: Operation | 'load', ...operands: Node[]): Node {
    if (operation === 'load') return this.#plain(operation, operands);
    if (operands.every(({ value }) => value !== undefined)) {
      return this.constant(ARITHMETIC[operation](...operands.map(({ value }) => value!)) + 0);
    }
    return this.#simplified(operation, operands) ?? this.#plain(operation, operands);
  }

  #node(key: string, node: Omit<Node, 'id'>): Node {
    if (!this.#nodes.has(key)) this.#nodes.set(key, { id: this.#nodes.size, ...node });
    return this.#nodes.get(key)!;
  }

  #plain(operation: Operation | 'load', operands: Node[]): Node {
    const varies = Math.max(...operands.map((operand) => operand.varies));
    const isPositive = operation === '+' && operands.every((operand) => operand.isPositive);
    return this.#node(`${operation}(${operands.map(({ id }) => id)})`, { operation, operands, varies, isPositive });
  }

  #simplified(operation: Operation, operands: Node[]): Node | undefined {
    const [a, b, c] = operands;
    if (isComparison(operation)) return this.#comparison(operation, a, b);
    switch (operation) {
      case '*':
        return this.#product(a, b);
      case '/':
        return this.#quotient(a, b);
      case '^':
        return this.#power(a, b);
      case '+':
      case '-':
        return this.#sum(operation, a, b);
      case 'negate':
        return this.#product(this.constant(-1), a);
      case 'MIN':
      case 'MAX':
        return operands.length === 2
          ? this.#extreme(operation, a, b)
          : operands.reduce((x, y) => this.apply(operation, x, y));
      case 'IF':
        return this.#choice(this.truthOf(a), b, c);
      case 'AND':
      case 'OR':
        return this.#logic(operation, operands);
      case 'NOT':
        return a.operation === 'NOT' ? a.operands[0] : isTestNode(a) ? undefined : this.apply('=', a, this.zero);
      default:
        return undefined;
    }
  }

  #product(a: Node, b: Node): Node {
    if (a === this.zero || b === this.zero) return this.zero;
    if (a === this.one || b === this.one) return a === this.one ? b : a;
    if (!isByPath(a) && !isByPath(b)) return this.#plain('*', [a, b]);
    const [[scaleA, coreA], [scaleB, coreB]] = [this.split(a), this.split(b)];
    const scale = this.apply('*', scaleA, scaleB);
    const cores = [coreA, coreB].filter((core) => core !== this.one).sort((x, y) => x.id - y.id);
    const isLevel = cores[0] === this.levelBefore && cores[1] === this.ratio;
    const core = isLevel ? this.level : cores.length === 1 ? cores[0] : this.#plain('*', cores);
    return scale === this.one ? core : scale === this.zero ? scale : this.#plain('*', [scale, core]);
  }

  // Other quotients stay as written: 49 × (1 / 49) is not 1, and INT would show it.
  #quotient(a: Node, b: Node): Node | undefined {
    if (a === this.zero || b === this.one) return a;
    const [scale, core] = this.split(a);
    return isByPath(a) && core.isPositive && !isByPath(b) ? this.#product(this.apply('/', scale, b), core) : undefined;
  }

  #power(a: Node, b: Node): Node | undefined {
    if (a === this.one || b === this.zero) return this.one;
    if (b === this.one) return a;
    if (!isByPath(a)) return undefined;
    if (b.value === 0.5) return this.apply('SQRT', a);
    return [2, 3, 4].includes(b.value!) ? this.#product(a, this.apply('^', a, this.constant(b.value! - 1))) : undefined;
  }

  #sum(operation: '+' | '-', a: Node, b: Node): Node | undefined {
    if (b === this.zero) return a;
    if (a === this.zero) return operation === '+' ? b : this.apply('negate', b);
    if (a === b && operation === '-') return this.zero;
    const [[scaleA, core], [scaleB, otherCore]] = [this.split(a), this.split(b)];
    if (!isByPath(a) || !isByPath(b)) return undefined;
    if (core === otherCore) return this.#product(this.apply(operation, scaleA, scaleB), core);
    // x ± IF(test, k × x, 0) becomes x × (1 ± IF(test, k, 0)), as in the number in force less conditional lapses.
    const [test, taken, otherwise] = b.operands;
    if (b.operation === 'IF' && otherwise === this.zero && core.operation === 'leaf' && this.split(taken)[1] === core) {
      return this.#product(
        this.apply(operation, scaleA, this.apply('IF', test, this.split(taken)[0], otherwise)),
        core,
      );
    }
    return scaleA === scaleB && scaleA !== this.one
      ? this.#product(scaleA, this.apply(operation, core, otherCore))
      : undefined;
  }

  /** Where both are multiples of one positive core: their scales, and the core. */
  #multiples(a: Node, b: Node): [Node, Node, Node] | undefined {
    const [[scaleA, coreA], [scaleB, coreB]] = [this.split(a), this.split(b)];
    const core = a === this.zero ? coreB : coreA;
    return isByPath(core) && core.isPositive && (b === this.zero || coreB === core)
      ? [scaleA, scaleB, core]
      : undefined;
  }

  #extreme(operation: 'MIN' | 'MAX', a: Node, b: Node): Node | undefined {
    if (a === b) return a;
    const multiples = this.#multiples(a, b);
    return multiples && this.#product(this.apply(operation, multiples[0], multiples[1]), multiples[2]);
  }

  #comparison(operation: Operation, a: Node, b: Node): Node | undefined {
    const outcome = (x: number, y: number): Node => this.constant(ARITHMETIC[operation](x, y));
    if (a.isPositive && b === this.zero) return outcome(1, 0);
    if (a === this.zero && b.isPositive) return outcome(0, 1);
    const multiples = this.#multiples(a, b);
    if (multiples) return this.apply(operation, multiples[0], multiples[1]);
    return operation === '<>' ? this.apply('NOT', this.apply('=', a, b)) : undefined;
  }

  #choice(test: Node, a: Node, b: Node): Node {
    if (test.value !== undefined || a === b) return test === this.zero ? b : a;
    const multiples = isByPath(test) ? undefined : this.#multiples(a, b);
    if (!multiples) return this.#plain('IF', [test, a, b]);
    return this.#product(this.apply('IF', test, multiples[0], multiples[1]), multiples[2]);
  }

  #logic(operation: 'AND' | 'OR', operands: Node[]): Node {
    const [neutral, deciding] = operation === 'AND' ? [this.one, this.zero] : [this.zero, this.one];
    const tests = [...new Set(operands.map((operand) => this.truthOf(operand)))].filter((test) => test !== neutral);
    if (tests.includes(deciding)) return deciding;
    return tests.length > 1 ? this.#plain(operation, tests) : (tests[0] ?? neutral);
  }
}
