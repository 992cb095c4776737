// Excel's grammar. From the loosest binding to the tightest: comparisons, + -, * /, ^, %, and the sign.
// So -2^2 is 4, and 2^3^2 is 64.
import { whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { didYouMean } from './nearest.ts';
import { type Token, tokensOf } from './tokens.ts';
import {
  COMPARISONS,
  type Formula,
  FormulaError,
  type FunctionName,
  FUNCTIONS,
  type Operation,
  type Span,
} from './tree.ts';

const PRECEDENCE: readonly (readonly Operation[])[] = [COMPARISONS, ['+', '-'], ['*', '/'], ['^']];

const spanOf = ({ from, to }: Span): Span => ({ from, to });

function functionCall(name: FunctionName, operands: Formula[], span: Span): Formula {
  const { least, most, usage } = FUNCTIONS[name];
  if (operands.length < least || operands.length > most) {
    throw new FormulaError(
      `${name} has too ${operands.length < least ? 'few' : 'many'} arguments. Write ${usage}.`,
      span,
    );
  }
  const [first, second] = operands;
  if (name === 'PREV' || name === 'INDEX') {
    if (first.kind !== 'name') throw new FormulaError(`${name} takes a name here. Write ${usage}.`, first.span);
    return name === 'PREV' ? { ...first, kind: 'previous' } : { ...first, kind: 'entry', position: second };
  }
  if (name === 'IF' && operands.length === 2) operands.push({ kind: 'number', value: 0 });
  return { kind: 'operation', operation: name === 'POWER' ? '^' : name, operands, span };
}

class Parser {
  readonly #tokens: Token[];
  #position = 0;
  #depth = 0;

  constructor(source: string) {
    this.#tokens = tokensOf(source);
  }

  whole(): Formula {
    this.#take('=');
    if (this.#next.kind === 'end') throw new FormulaError('The formula is empty.', spanOf(this.#next));
    const formula = this.#binary(0);
    if (this.#position < this.#tokens.length - 1) throw this.#leftOver();
    return formula;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #since({ from }: Span): Span {
    return { from, to: this.#tokens[this.#position - 1].to };
  }

  #take<Symbol extends string>(...symbols: readonly Symbol[]): Symbol | undefined {
    const found = this.#next.kind === 'symbol' ? symbols.find((symbol) => symbol === this.#next.text) : undefined;
    if (found) this.#position++;
    return found;
  }

  #leftOver(): FormulaError {
    const { kind, text } = this.#next;
    const reasons: Record<string, string> = {
      ')': 'This closing bracket has no opening one.',
      ',': 'A comma belongs only between the arguments of a function. Write numbers as 1000.5.',
    };
    const reason = kind === 'symbol' ? reasons[text] : undefined;
    return new FormulaError(reason ?? `An operator, such as * or +, is missing before "${text}".`, spanOf(this.#next));
  }

  #binary(level: number): Formula {
    if (level === PRECEDENCE.length) return this.#percent();
    const start = this.#next;
    let left = this.#binary(level + 1);
    for (let operation; (operation = this.#take(...PRECEDENCE[level]));) {
      left = { kind: 'operation', operation, operands: [left, this.#binary(level + 1)], span: this.#since(start) };
    }
    return left;
  }

  #percent(): Formula {
    const start = this.#next;
    let value = this.#signed();
    while (this.#take('%')) {
      const operands: Formula[] = [value, { kind: 'number', value: 100 }];
      value = { kind: 'operation', operation: '/', operands, span: this.#since(start) };
    }
    return value;
  }

  #signed(): Formula {
    const start = this.#next;
    let isNegative = false;
    for (let sign; (sign = this.#take('-', '+'));) isNegative = isNegative !== (sign === '-');
    const value = this.#primary();
    return isNegative ? { kind: 'operation', operation: 'negate', operands: [value], span: this.#since(start) } : value;
  }

  #inBrackets<Content>(read: () => Content): Content {
    const opening = spanOf(this.#tokens[this.#position - 1]);
    if (++this.#depth > LIMITS.formulaDepth) {
      throw new FormulaError(`Brackets may be nested ${LIMITS.formulaDepth} deep. Split the formula.`, opening);
    }
    const content = read();
    this.#depth--;
    if (this.#take(')')) return content;
    throw this.#next.kind === 'end' ? new FormulaError('This bracket is never closed.', opening) : this.#leftOver();
  }

  #call(word: Token): Formula {
    const name = word.text.toUpperCase();
    if (!Object.hasOwn(FUNCTIONS, name)) {
      const known = Object.keys(FUNCTIONS);
      const advice = didYouMean(name, known);
      throw new FormulaError(
        `There is no function ${word.text}.${advice} The functions are ${known.join(', ')}.`,
        spanOf(word),
      );
    }
    const operands = this.#inBrackets(() => {
      const list = this.#next.text === ')' && this.#next.kind === 'symbol' ? [] : [this.#binary(0)];
      while (this.#take(',')) list.push(this.#binary(0));
      return list;
    });
    return functionCall(name as FunctionName, operands, this.#since(word));
  }

  #primary(): Formula {
    if (this.#take('(')) return this.#inBrackets(() => this.#binary(0));
    const token = this.#next;
    const { kind, text } = token;
    const span = spanOf(token);
    if (kind === 'end') throw new FormulaError('The formula ends too soon: a value is missing.', span);
    if (kind === 'symbol') throw new FormulaError(`A value is missing before "${text}".`, span);
    this.#position++;
    if (kind === 'text') return { kind, value: text, span };
    if (kind === 'heading') return { kind: 'name', name: text.trim(), span };
    if (kind === 'number') {
      if (!Number.isFinite(Number(text))) throw new FormulaError(`${text} is too large a number.`, span);
      return { kind, value: Number(text), span };
    }
    if (this.#take('(')) return this.#call(token);
    if (/^(true|false)$/i.test(text)) return { kind: 'number', value: Number(/^t/i.test(text)), span };
    return { kind: 'name', name: text, span };
  }
}

/** The tree of a formula, whose leading = is optional. Its names are not yet checked: see check.ts. */
export function parseFormula(source: string): Formula {
  if (source.length > LIMITS.formulaLength) {
    const message = `The formula has ${whole(source.length)} characters, and the limit is ${whole(LIMITS.formulaLength)}. Split it.`;
    throw new FormulaError(message, { from: LIMITS.formulaLength, to: source.length });
  }
  return new Parser(source).whole();
}
