// Assembles a WebAssembly module at run time. It imports its memory, since Chromium allows only 124 in a process.
import * as elementary from '../../math/elementary.ts';
import { bytesOf, call, type Code, TYPES, unsigned, type ValueType } from './instructions.ts';

export interface Local {
  get: Code;
  set(value: Code): Code;
}

/** A function's parameters and local variables. */
export class Locals {
  readonly types: ValueType[] = [];
  parameterCount = 0;

  /** Parameters are declared before any other local. */
  parameter(type: ValueType): Local {
    this.parameterCount++;
    return this.add(type);
  }

  add(type: ValueType): Local {
    const number = unsigned(this.types.push(type) - 1);
    return { get: [0x20, number], set: (value) => [value, 0x21, number] };
  }
}

export interface ExportedFunction {
  locals: Locals;
  result?: ValueType;
  body: Code;
}

/** The scalar functions that every module imports, with their argument counts. They match the evaluator bit for bit. */
const IMPORTS = { exp: 1, log: 1, pow: 2 } as const;

export function callExact(name: keyof typeof IMPORTS, ...operands: Code[]): Code {
  return call(Object.keys(IMPORTS).indexOf(name), ...operands);
}

const list = (items: Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);

function sized(content: Code): Code {
  const bytes = bytesOf(content);
  return [unsigned(bytes.length), bytes];
}

function signature(parameters: ValueType[], result?: ValueType): Code {
  return [0x60, list(parameters.map((type) => TYPES[type])), list(result ? [TYPES[result]] : [])];
}

export function compileModule(functions: Record<string, ExportedFunction>): WebAssembly.Module {
  const imported = Object.entries(IMPORTS);
  const own = Object.entries(functions).map(([name, each], i) => ({ ...each, name, number: imported.length + i }));
  const signatures = [
    ...imported.map(([, count]) => signature(Array<ValueType>(count).fill('f64'), 'f64')),
    ...own.map(({ locals, result }) => signature(locals.types.slice(0, locals.parameterCount), result)),
  ];
  const imports = [
    ...imported.map(([name], number): Code => [text('host'), text(name), 0x00, number]),
    [text('host'), text('memory'), 0x02, 0x00, 0],
  ];
  const bodies = own.map(({ locals, body }) => {
    const declared = locals.types.slice(locals.parameterCount).map((type): Code => [1, TYPES[type]]);
    return sized([list(declared), body, 0x0b]);
  });
  const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
  const bytes = bytesOf([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, signatures),
    section(2, imports),
    section(
      3,
      own.map(({ number }) => unsigned(number)),
    ),
    section(
      7,
      own.map(({ name, number }) => [text(name), 0x00, unsigned(number)]),
    ),
    section(10, bodies),
  ]);
  return new WebAssembly.Module(Uint8Array.from(bytes));
}

export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  const { exp, log, pow } = elementary;
  return new WebAssembly.Instance(module, { host: { exp, log, pow, memory } }).exports as Exports;
}
