// Straight-line code for a list of formulas in a loop. Common subexpressions are computed once, and loop invariants are
// hoisted out of the loop.
import type { Reference } from '../rewrite.ts';
import { type Formula, isTest, type Operation } from '../tree.ts';
import { maskOf, numberOf, takesMask } from './emit.ts';
import { type Code, v128 } from './instructions.ts';
import type { VectorCode } from './vector-code.ts';

/** A pair of numbers, or a mask, held in a local. */
export interface Value {
  id: number;
  get: Code;
  /** Whether the value changes between iterations of the loop. */
  varies: boolean;
  isMask?: boolean;
}

export class StraightCode {
  readonly #code: VectorCode;
  readonly #emit: (operation: Operation, operands: Code[]) => Code;
  readonly #known = new Map<string, Value>();
  #ahead: Code[] = [];
  #within: Code[] = [];
  #count = 0;

  /** `emit` gives one operation's code, as `emitOperation` does. */
  constructor(code: VectorCode, emit: (operation: Operation, operands: Code[]) => Code) {
    this.#code = code;
    this.#emit = emit;
  }

  /** Stores the result of `code` in a new local: inside the loop if it `varies`, otherwise before the loop. */
  keep(code: Code, varies: boolean, isMask = false): Value {
    const local = this.#code.locals.add('v128');
    (varies ? this.#within : this.#ahead).push(local.set(code));
    return { id: this.#count++, get: local.get, varies, isMask };
  }

  /** The numbers that a formula gives. `read` has the value of each of its references. */
  valueOf(formula: Formula, read: (reference: Reference) => Value): Value {
    return this.#as(false, this.#part(formula, read));
  }

  /**
   * Returns and clears the code so far: `ahead` goes before the loop, `within` in its body. Values stay valid after the
   * loop.
   */
  take(): { ahead: Code; within: Code } {
    const taken = { ahead: this.#ahead, within: this.#within };
    [this.#ahead, this.#within] = [[], []];
    return taken;
  }

  #once(key: string, make: () => Value): Value {
    if (!this.#known.has(key)) this.#known.set(key, make());
    return this.#known.get(key)!;
  }

  #as(isMask: boolean, value: Value): Value {
    if (Boolean(value.isMask) === isMask) return value;
    const converted = isMask ? maskOf(value.get) : numberOf(this.#code, value.get);
    return this.#once(`as ${value.id}`, () => this.keep(converted, value.varies, isMask));
  }

  #part(formula: Formula, read: (reference: Reference) => Value): Value {
    if (formula.kind === 'name' || formula.kind === 'previous') return read(formula);
    if (formula.kind === 'number') {
      if (formula.value === 0) return { id: -1, get: v128.zero, varies: false };
      return this.#once(`number ${formula.value}`, () => this.keep(this.#code.constant(formula.value), false));
    }
    if (formula.kind !== 'operation') throw new Error(`A ${formula.kind} cannot be compiled here.`);
    const { operation } = formula;
    const operands = formula.operands.map((operand, i) => this.#as(takesMask(operation, i), this.#part(operand, read)));
    const varies = operands.some((operand) => operand.varies);
    const codes = operands.map(({ get }) => get);
    return this.#once(`${operation} ${operands.map(({ id }) => id).join()}`, () =>
      this.keep(this.#emit(operation, codes), varies, isTest(operation)),
    );
  }
}
