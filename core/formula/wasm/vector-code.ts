import { type Code, i32, i64x2, v128 } from './instructions.ts';
import type { Local, Locals } from './module.ts';

/**
 * What the code of one function needs for arithmetic on pairs of numbers. Constants are read from memory, because V8
 * builds a literal vector afresh at each use. Before the function runs, put `constants` at the address `constantsAt`.
 */
export class VectorCode {
  readonly locals: Locals;
  readonly constants: number[];
  readonly #constantsAt: Code;
  /** Where each table starts among the constants, in bytes. */
  readonly #tables = new Map<number[], number>();
  readonly #spare: Local[] = [];

  /** Functions that run together can share one list of constants. */
  constructor(locals: Locals, constantsAt: Code, constants: number[] = []) {
    this.locals = locals;
    this.constants = constants;
    this.#constantsAt = constantsAt;
  }

  constant(value: number): Code {
    if (value === 0) return v128.zero;
    const known = this.constants.findIndex((each) => Object.is(each, value));
    return v128.loadSplat(this.#constantsAt, 8 * (known < 0 ? this.constants.push(value) - 1 : known));
  }

  /** For each lane, the entry that the last bits of `positions` pick from a table, whose length is a power of two. */
  lookUp(table: number[], positions: Code): Code {
    if (!this.#tables.has(table)) this.#tables.set(table, 8 * (this.constants.push(...table) - table.length));
    const start = this.#tables.get(table)!;
    const address = (lane: number): Code => {
      const position = i32.and(i64x2.lowWord(positions, lane), i32.constant(table.length - 1));
      return i32.add(this.#constantsAt, i32.shiftLeft(position, i32.constant(3)));
    };
    return v128.loadSecond(address(1), start, v128.loadFirst(address(0), start));
  }

  /**
   * Evaluates `value` once into a temporary local, for code that reads it several times. The local is reused
   * afterwards, so any other `with` whose code runs inside this one must be called inside `use`.
   */
  with(value: Code, use: (value: Code) => Code): Code {
    const local = this.#spare.pop() ?? this.locals.add('v128');
    const code = [local.set(value), use(local.get)];
    this.#spare.push(local);
    return code;
  }
}
