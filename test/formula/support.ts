import fc from 'fast-check';
import { checkFormula } from '../../core/formula/check.ts';
import { evaluate } from '../../core/formula/evaluate.ts';
import { isTest } from '../../core/formula/tree.ts';
import { emitOperation, maskOf, numberOf, takesMask } from '../../core/formula/wasm/emit.ts';
import { i32, v128 } from '../../core/formula/wasm/instructions.ts';
import { compileModule, instantiate, Locals } from '../../core/formula/wasm/module.ts';
import { VectorCode } from '../../core/formula/wasm/vector-code.ts';

export const valueOf = (text, values = {}) =>
  evaluate(checkFormula(text, { values: Object.keys(values), allowsText: true }), { value: (name) => values[name] });

/** The code of a whole tree, operation by operation in the order written. `read` gives the code of a name. */
function emitFormula(code, part, read, asMask = false) {
  if (part.kind !== 'operation') {
    const number = part.kind === 'number' ? code.constant(part.value) : read(part);
    return asMask ? maskOf(number) : number;
  }
  const { operation, operands } = part;
  const withOperands = (ready) =>
    ready.length === operands.length
      ? emitOperation(code, operation, ready)
      : code.with(emitFormula(code, operands[ready.length], read, takesMask(operation, ready.length)), (operand) =>
          withOperands([...ready, operand]),
        );
  const result = withOperands([]);
  return isTest(operation) === asMask ? result : asMask ? maskOf(result) : numberOf(code, result);
}

const memory = new WebAssembly.Memory({ initial: 1 });

/** A formula of x and y as SIMD code. It takes a pair of each, and gives a pair. */
export function compiled(text) {
  const locals = new Locals();
  const code = new VectorCode(locals, i32.constant(48));
  const origin = i32.constant(0);
  const tree = checkFormula(text, { values: ['x', 'y'] });
  const body = v128.store(
    origin,
    32,
    emitFormula(code, tree, ({ name }) => v128.load(origin, name === 'x' ? 0 : 16)),
  );
  const { run } = instantiate(compileModule({ run: { locals, body } }), memory);
  return (x, y = [0, 0]) => {
    const numbers = new Float64Array(memory.buffer);
    numbers.set([...x, ...y, 0, 0, ...code.constants]);
    run();
    return [numbers[4], numbers[5]];
  };
}

/** Random formulas over these leaves, with every operator and function. Brackets are left out at random. */
export function anyFormula(leaves, maxDepth = 4) {
  const number = fc.constantFrom('0', '1', '2', '3', '0.37', '1.9', '12', '7%', '0.5');
  return fc.letrec((tie) => {
    const part = tie('formula');
    const call = (name, ...operands) => fc.tuple(...operands).map((texts) => `${name}(${texts.join(', ')})`);
    const infix = (...operators) =>
      fc
        .tuple(part, fc.constantFrom(...operators), part, fc.boolean())
        .map(([a, operator, b, isBracketed]) => (isBracketed ? `(${a} ${operator} ${b})` : `${a} ${operator} ${b}`));
    return {
      formula: fc.oneof(
        { maxDepth, depthSize: 'max' },
        { arbitrary: fc.oneof(fc.constantFrom(...leaves), fc.constantFrom(...leaves), number), weight: 3 },
        { arbitrary: infix('+', '-', '*', '*', '/'), weight: 10 },
        { arbitrary: infix('=', '<>', '<', '<=', '>', '>='), weight: 2 },
        { arbitrary: call('IF', part, part, part), weight: 3 },
        ...['MIN', 'MAX', 'AND', 'OR', 'MOD', 'POWER'].map((name) => call(name, part, part)),
        ...['NOT', 'ABS', 'INT', 'EXP', 'LN', 'SQRT', '-'].map((name) => call(name, part)),
        call('MAX', part, part, part),
        part.map((text) => `MONTHLY((${text}) / 20)`),
        fc.tuple(part, fc.constantFrom('2', '3', '0.5', '-1')).map(([a, b]) => `(${a})^${b}`),
      ),
    };
  }).formula;
}
