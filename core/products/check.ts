// Parses and checks a product's formulas.
import { checkFormula, placeOf, type Scope } from '../formula/check.ts';
import { isPlainName } from '../formula/tokens.ts';
import { allParts, type Formula, FormulaError, isSlow, namesIn, partsOf, type Span } from '../formula/tree.ts';
import { whole } from '../runtime/format.ts';
import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import type { ColumnDefinition, ProductDefinition } from './definition.ts';
import { GIVENS, MONTH_GIVENS, POLICY_GIVENS } from './givens.ts';

export interface Column extends Omit<ColumnDefinition, 'formula' | 'start'> {
  formula: Formula;
  start: Formula;
}

export interface Product {
  definition: ProductDefinition;
  /** The derived monthly givens that the product uses, followed by its own columns. */
  columns: Column[];
  /** Every name that a formula uses. Givens are marked: see `givenKey`. */
  uses: ReadonlySet<string>;
  /** The columns that PREV reads. */
  carried: ReadonlySet<string>;
}

export interface ProductFault {
  /** The key within the definition, such as `columns.2.formula`. */
  field: string;
  /** The reason alone, to show beside the formula. */
  reason: string;
  /** The reason, with the column's name and the position in the formula. */
  message: string;
  span?: Span;
}

/** In a checked tree a given is marked, so that it cannot clash with a name of the product's own. */
export const givenKey = (name: string): string => `@${name}`;
export const givenOf = (key: string): string | undefined => (key.startsWith('@') ? key.slice(1) : undefined);

const ZERO: Formula = { kind: 'number', value: 0 };

/** Marks every name as a given, except those in `own`. */
export function markGivens(formula: Formula, own: string[]): Formula {
  if (formula.kind === 'name' || formula.kind === 'previous')
    return own.includes(formula.name) ? formula : { ...formula, name: givenKey(formula.name) };
  const parts = partsOf(formula).map((part) => markGivens(part, own));
  if (formula.kind === 'entry') return { ...formula, position: parts[0] };
  return formula.kind === 'operation' ? { ...formula, operands: parts } : formula;
}

const DERIVED_GIVENS: Column[] = Object.entries(GIVENS).flatMap(([name, { formula, label, unit }]) => {
  if (!formula) return [];
  const tree = markGivens(checkFormula(formula, { values: Object.keys(GIVENS) }), []);
  return [{ name: givenKey(name), label, unit, formula: tree, start: ZERO }];
});

function nameFaults({ inputs, columns }: ProductDefinition): ProductFault[] {
  const reserved = Object.keys(GIVENS).filter((name) => !GIVENS[name].canBeRedefined);
  const taken = new Map(reserved.map((name) => [name.toLowerCase(), `"${name}" is already given to every formula.`]));
  const named = [
    ...Object.keys(inputs).map((name) => ({ name, what: 'input', field: `inputs.${name}` })),
    ...columns.map(({ name }, place) => ({ name, what: 'column', field: `columns.${place}.name` })),
  ];
  return named.flatMap(({ name, what, field }) => {
    const clash = taken.get(name.toLowerCase());
    if (!clash) taken.set(name.toLowerCase(), `There is already ${what === 'input' ? 'an' : 'a'} ${what} "${name}".`);
    const reason = isPlainName(name)
      ? clash && `${clash} Choose another name.`
      : 'A name starts with a letter, and has only letters, digits and _. It cannot be TRUE or FALSE.';
    return reason ? [{ field, reason, message: `${what} "${name}": ${reason}` }] : [];
  });
}

/** The names that the column at index `place` may use in its formula or its start. */
export function scopeOf({ inputs, columns }: ProductDefinition, place: number, part: 'formula' | 'start'): Scope {
  const names = columns.map(({ name }) => name);
  const own = new Set([...Object.keys(inputs), ...names].map((name) => name.toLowerCase()));
  const givens = (group: object): string[] => Object.keys(group).filter((name) => !own.has(name.toLowerCase()));
  const lists = Object.keys(inputs).filter((name) => Array.isArray(inputs[name]));
  const fixed = [...Object.keys(inputs).filter((name) => !lists.includes(name)), ...givens(POLICY_GIVENS)];
  const isAmong = (name: string, known: string[]): boolean =>
    known.some((each) => each.toLowerCase() === name.toLowerCase());
  if (part === 'start') {
    const whyNot = (name: string): string | undefined =>
      isAmong(name, [...names, ...Object.keys(MONTH_GIVENS)])
        ? `A start may use only the policy's fields and the inputs, and "${name}" changes by month.`
        : undefined;
    return { values: fixed, lists, whyNot };
  }
  const whyNot = (name: string): string | undefined => {
    if (isAmong(name, [names[place]])) return `A column cannot use itself. Write PREV(${name}) for last month's value.`;
    if (!isAmong(name, names)) return undefined;
    return `"${name}" is worked out later in the month. Move it before this column, or write PREV(${name}).`;
  };
  return { values: [...fixed, ...givens(MONTH_GIVENS), ...names.slice(0, place)], previous: names, lists, whyNot };
}

function sheetFaults(columns: Column[]): ProductFault[] {
  const parts = columns.flatMap(({ formula, start }) => [...allParts(formula), ...allParts(start)]);
  const operations = parts.reduce(
    (count, part) => count + Math.max(partsOf(part).length - 1, Number(partsOf(part).length > 0)),
    0,
  );
  const slow = parts.filter((part) => part.kind === 'operation' && isSlow(part.operation)).length;
  const reasons = [
    slow > LIMITS.productSlowFunctions &&
      `Its formulas use powers, EXP, LN and MONTHLY ${whole(slow)} times, and the limit is ${LIMITS.productSlowFunctions}.`,
    operations > LIMITS.productOperations &&
      `Its formulas have ${whole(operations)} operations, and the limit is ${whole(LIMITS.productOperations)}.`,
    !columns.some(({ cashFlow }) => cashFlow) && 'No column is a cash flow, so it has no value. Mark at least one.',
  ];
  return reasons.flatMap((reason) => (reason ? [{ field: 'columns', reason, message: `its columns: ${reason}` }] : []));
}

/** The checked product, or else every fault in it. */
export function reviewProduct(definition: ProductDefinition): { product?: Product; faults: ProductFault[] } {
  const faults = nameFaults(definition);
  const own = [...Object.keys(definition.inputs), ...definition.columns.map(({ name }) => name)];
  const columns = definition.columns.map((column, place): Column => {
    const checked = (part: 'formula' | 'start'): Formula => {
      const text = column[part];
      try {
        return text === undefined ? ZERO : markGivens(checkFormula(text, scopeOf(definition, place, part)), own);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        const where = `${part === 'start' ? 'the start of ' : ''}column "${column.name}", ${placeOf(error)}`;
        const field = `columns.${place}.${part}`;
        faults.push({ field, reason: error.message, message: `${where}: ${error.message}`, span: error.span });
        return ZERO;
      }
    };
    return { ...column, start: checked('start'), formula: checked('formula') };
  });
  faults.push(...sheetFaults(columns));
  if (faults.length > 0) return { faults };
  const namesUsed = (list: Column[]): Set<string> =>
    new Set(list.flatMap((each) => [...namesIn(each.formula), ...namesIn(each.start)]));
  const usedDirectly = namesUsed(columns);
  const all = [...DERIVED_GIVENS.filter(({ name }) => usedDirectly.has(name)), ...columns];
  const parts = columns.flatMap(({ formula }) => allParts(formula));
  const carried = new Set(parts.flatMap((part) => (part.kind === 'previous' ? [part.name] : [])));
  return { product: { definition, columns: all, uses: namesUsed(all), carried }, faults };
}

const checked = new WeakMap<ProductDefinition, Product>();

/** `field` is the study key of the definition. */
export function checkProduct(definition: ProductDefinition, field = 'products'): Product {
  if (checked.has(definition)) return checked.get(definition)!;
  const { product, faults } = reviewProduct(definition);
  if (!product) {
    throw new InputError(`Product "${definition.name}", ${faults[0].message}`, {
      field: `${field}.${faults[0].field}`,
    });
  }
  checked.set(definition, product);
  return product;
}
