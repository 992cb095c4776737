// Straight-line code for the nodes of a graph, each worked out once into a local of its own.
import { isSlow } from '../../formula/tree.ts';
import { emitOperation, maskOf, numberOf, takesMask } from '../../formula/wasm/emit.ts';
import { type Code, f64, f64x2, i32, v128, when } from '../../formula/wasm/instructions.ts';
import type { VectorCode } from '../../formula/wasm/vector-code.ts';
import { isByPath, isTestNode, type Node, VARIES } from './graph.ts';

/** What the code of one function shares. */
export interface Context {
  code: VectorCode;
  /** The address of the book's lists. */
  lists: Code;
}

/** The code of a value that comes from elsewhere: from memory, or from outside the loop. */
export type Supplier = (node: Node, asMask: boolean) => Code | undefined;

export const addToNumber = (address: Code, offset: number, amount: Code): Code =>
  f64.store(address, offset, f64.add(f64.load(address, offset), amount));

export const pairSum = (pair: Code): Code => f64.add(f64x2.lane(pair, 0), f64x2.lane(pair, 1));

export class NodeCode {
  readonly #context: Context;
  readonly #statements: Code[];
  readonly #supply: Supplier;
  readonly #ready = new Map<string, Code>();

  /** Each value asked for adds the statements that it needs to `statements`. */
  constructor(context: Context, statements: Code[], supply: Supplier) {
    this.#context = context;
    this.#statements = statements;
    this.#supply = supply;
  }

  has(node: Node, asMask: boolean): boolean {
    return this.#ready.has(`${node.id} ${asMask}`);
  }

  value(node: Node, asMask = false): Code {
    const { code } = this.#context;
    if (node.value !== undefined) return asMask ? maskOf(code.constant(node.value)) : code.constant(node.value);
    const key = `${node.id} ${asMask}`;
    if (!this.#ready.has(key)) {
      const worked = this.#supply(node, asMask) ?? this.#worked(node, asMask);
      const local = code.locals.add('v128');
      this.#statements.push(local.set(worked));
      this.#ready.set(key, local.get);
    }
    return this.#ready.get(key)!;
  }

  #worked(node: Node, asMask: boolean): Code {
    const { code, lists } = this.#context;
    const { operation } = node;
    if (asMask !== isTestNode(node)) return asMask ? maskOf(this.value(node)) : numberOf(code, this.value(node, true));
    if (operation === 'leaf' || operation === 'constant') throw new Error(`Nothing supplies ${node.name}.`);
    if (operation === 'load') {
      const address = (lane: number): Code =>
        i32.add(lists, i32.fromF64(f64x2.lane(this.value(node.operands[0]), lane)));
      return f64x2.withLane(v128.loadSplat(address(0)), 1, f64.load(address(1)));
    }
    const operands = node.operands.map((operand, position) => this.value(operand, takesMask(operation, position)));
    const result = emitOperation(code, operation, operands, !isByPath(node));
    return node.varies === VARIES.byMonth && isSlow(node.operation) ? this.#whenChanged(operands, result) : result;
  }

  /** A rate seldom changes from month to month, so a slow function is recomputed only when an operand changes. */
  #whenChanged(operands: Code[], result: Code): Code {
    const { locals } = this.#context.code;
    // The last operands are stored with their bits inverted. A local starts at 0, which then reads as NaN and forces
    // the first computation.
    const [kept, ...flipped] = [result, ...operands].map(() => locals.add('v128'));
    const differences = operands.map((operand, i) => f64x2.ne(operand, v128.not(flipped[i].get)));
    const renewal = [kept.set(result), operands.map((operand, i) => flipped[i].set(v128.not(operand)))];
    return [when(v128.anyTrue(differences.reduce((a, b) => v128.or(a, b))), renewal), kept.get];
  }
}
