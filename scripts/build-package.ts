// Writes what the package offers beside its code: the JSON Schema of a study file, and the declarations of its entry.
// The types are spelt out in full, so that a program needs none of the libraries that they were inferred from.
import { mkdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import * as z from 'zod';
import { writtenStudySchema } from '../core/package/schema.ts';

const ENTRY = 'core/package/index.ts';

const { config } = ts.readConfigFile('tsconfig.base.json', ts.sys.readFile) as { config: object };
const program = ts.createProgram([ENTRY], ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!);

const names = new Map<ts.Type, string>();
const declarations: string[] = [];

function commentOf(symbol: ts.Symbol): string {
  const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return text && `/** ${text} */\n`;
}

function membersOf(type: ts.Type): string {
  const properties = type.getProperties().map((property) => {
    const mark = property.flags & ts.SymbolFlags.Optional ? '?' : '';
    return `${commentOf(property)}${JSON.stringify(property.name)}${mark}: ${spelt(checker.getTypeOfSymbol(property))};\n`;
  });
  const indexes = checker
    .getIndexInfosOfType(type)
    .map((info) => `[key: ${spelt(info.keyType)}]: ${spelt(info.type)};\n`);
  return `{\n${[...properties, ...indexes].join('')}}`;
}

function signatureOf(signature: ts.Signature, arrow: string): string {
  const parameters = signature.parameters.map((parameter) => {
    const mark = checker.isOptionalParameter(parameter.valueDeclaration as ts.ParameterDeclaration) ? '?' : '';
    return `${parameter.name.replace(/^__\d+/, 'options')}${mark}: ${spelt(checker.getTypeOfSymbol(parameter))}`;
  });
  return `(${parameters.join(', ')})${arrow} ${spelt(signature.getReturnType())}`;
}

/** One of the project's own interfaces is declared once, under its name. */
function declared(type: ts.Type): string {
  const isTaken = [...names.values()].includes(type.symbol.name);
  const name = isTaken ? `${type.symbol.name}${names.size}` : type.symbol.name;
  names.set(type, name);
  declarations.push(`${commentOf(type.symbol)}interface ${name} ${membersOf(type)}`);
  return name;
}

function spelt(type: ts.Type): string {
  if (names.has(type)) return names.get(type)!;
  if (type.isUnion()) return `(${[...new Set(type.types.map(spelt))].join(' | ')})`;
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
  const items = (): string[] => checker.getTypeArguments(type as ts.TypeReference).map(spelt);
  if (checker.isTupleType(type)) return `[${items().join(', ')}]`;
  if (checker.isArrayType(type)) return `${items()[0]}[]`;
  if (type.symbol?.name === 'Promise') return `Promise<${items()[0]}>`;
  if (['AbortSignal', 'Float64Array', 'Uint32Array'].includes(type.symbol?.name)) return type.symbol.name;
  const [call] = type.getCallSignatures();
  if (call) return `(${signatureOf(call, ' =>')})`;
  return type.isClassOrInterface() ? declared(type) : membersOf(type);
}

const isFunction = (symbol: ts.Symbol): boolean => Boolean(symbol.flags & ts.SymbolFlags.Function);
for (const symbol of exported) if (!isFunction(symbol)) names.set(checker.getDeclaredTypeOfSymbol(symbol), symbol.name);
const offered = exported.map((symbol) => {
  const text = isFunction(symbol)
    ? `function ${symbol.name}${signatureOf(checker.getTypeOfSymbol(symbol).getCallSignatures()[0], ':')};`
    : `interface ${symbol.name} ${membersOf(checker.getDeclaredTypeOfSymbol(symbol))}`;
  return `${commentOf(symbol)}export ${text}`;
});

mkdirSync('out/package', { recursive: true });
writeFileSync('out/package/index.d.ts', [...offered, ...declarations, 'export {};\n'].join('\n\n'));
const schema = z.toJSONSchema(writtenStudySchema, { io: 'input', unrepresentable: 'any', target: 'draft-7' });
writeFileSync('out/package/study.schema.json', JSON.stringify({ title: 'HSI Reserve study', ...schema }, null, 1));
