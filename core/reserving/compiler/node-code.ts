// Straight-line code for the nodes of a graph, each worked out once into a local of its own.
import { emitOperation, maskOf, numberOf, takesMask } from '../../formula/wasm/emit.ts';
import { type Code, f64, f64x2, i32, v128 } from '../../formula/wasm/instructions.ts';
import type { VectorCode } from '../../formula/wasm/vector-code.ts';
import { isByPath, isTestNode, type Node } from './graph.ts';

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
    return emitOperation(code, operation, operands, !isByPath(node));
  }
}
