import { didYouMean } from './nearest.ts';
import { parseFormula } from './parse.ts';
import { type Formula, FormulaError } from './tree.ts';

/** The names that a formula may use. Case is ignored. */
export interface Scope {
  values: readonly string[];
  /** The names that PREV accepts. */
  previous?: readonly string[];
  /** The names that INDEX accepts. */
  lists?: readonly string[];
  allowsText?: boolean;
  /** Why a name that exists cannot be used here, if that is so. */
  whyNot?(name: string): string | undefined;
}

function spelling(name: string, known: readonly string[] = []): string | undefined {
  const lowered = name.toLowerCase();
  return known.find((each) => each === name) ?? known.find((each) => each.toLowerCase() === lowered);
}

function unknownName({ kind, name }: Formula & { name: string }, scope: Scope): string {
  const { values, previous = [], lists = [] } = scope;
  if (kind === 'previous') {
    if (previous.length === 0) return 'PREV cannot be used here: there is no previous step.';
    return `PREV takes a column, and "${name}" is not one.${didYouMean(name, previous)}`;
  }
  if (kind === 'entry') return `INDEX takes a list, and "${name}" is not one.${didYouMean(name, lists)}`;
  if (spelling(name, lists)) return `"${name}" is a list. Pick an entry with INDEX(${name}, position).`;
  return scope.whyNot?.(name) ?? `Unknown name "${name}".${didYouMean(name, [...values, ...lists, ...previous])}`;
}

function resolved(formula: Formula, scope: Scope): Formula {
  if (formula.kind === 'number') return formula;
  if (formula.kind === 'text') {
    if (scope.allowsText) return formula;
    throw new FormulaError('Text cannot be used here: every value is a number.', formula.span);
  }
  if (formula.kind === 'operation') {
    return { ...formula, operands: formula.operands.map((operand) => resolved(operand, scope)) };
  }
  const name = spelling(
    formula.name,
    { name: scope.values, previous: scope.previous, entry: scope.lists }[formula.kind],
  );
  if (name === undefined) throw new FormulaError(unknownName(formula, scope), formula.span);
  return formula.kind === 'entry'
    ? { ...formula, name, position: resolved(formula.position, scope) }
    : { ...formula, name };
}

/** Parses a formula and checks its names. A fault is a `FormulaError` with its place. */
export function checkFormula(source: string, scope: Scope): Formula {
  return resolved(parseFormula(source), scope);
}

/** "at character 14", for a message about a formula. */
export function placeOf({ span }: FormulaError): string {
  return `at character ${(span?.from ?? 0) + 1}`;
}
