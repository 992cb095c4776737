// Which column or formula gives each field: what the study says, and then what the headings suggest.
import { closest } from 'fastest-levenshtein';
import { described, FIELD_KEYS, fieldHeading, type PolicyField, waysToGive } from '../../reserving/policy.ts';
import { InputError } from '../../runtime/problems.ts';
import { isEmpty, listed, shortened, spreadSample } from '../tables/cells.ts';
import { ask } from '../tables/choices.ts';
import { describeColumn } from '../tables/columns.ts';
import { keyOf, withoutBrackets, wordsOf } from '../tables/headings.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import { subjectOf, SYSTEM_RANK, unitsOf } from './headings.ts';
import type { PolicyLayout } from './layout.ts';
import type { ExtractOptions, ExtractSetting, FileColumn, Source, Target } from './types.ts';
import { BASE_FEES } from './vocabulary.ts';

const MOST_HEADINGS_LISTED = 60;
const NUMBERED_FUND = /^(fund ?(value|val|balance)?|av|account value|基金价值|基金|账户价值) ?(\d+|\b[a-z])( value)?$/;
const UNITS_HELD = /^(units|unitsheld|no(of)?units|numberofunits|unitbalance|单位数目?|持有单位)$/;
const UNIT_PRICE = /^(unitprice|bidprice|price|nav|navperunit|单位价格|单位净值)$/;

/** By the key of its target. */
export type Mapping = Map<string, Source>;

export function targetOf(field: PolicyField, index?: string): Target {
  return index === undefined
    ? { key: field, label: fieldHeading(field), kind: described(field).kind, field }
    : { key: `weights.${index}`, label: `Share in ${index}`, kind: 'rate', field, index };
}

/** The columns with this heading, ignoring case and spaces, or else with this column letter. */
function columnsCalled({ columns }: PolicyLayout, name: string): FileColumn[] {
  const tests: ((column: FileColumn) => boolean)[] = [
    ({ header }) => header === name.trim(),
    ({ header }) => keyOf(name) !== '' && keyOf(header) === keyOf(name),
    ({ letter }) => letter === name.trim(),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/**
 * A column's name in the `columns` mapping: its heading if unique, so that the mapping survives reordered columns, or
 * else its letter.
 */
export function nameInMapping(layout: PolicyLayout, { header, letter }: FileColumn): string {
  return header && !/^=|[[\]\n]/.test(header) && columnsCalled(layout, header).length === 1 ? header : letter;
}

export function headingsList({ columns, headerRow }: PolicyLayout): string {
  const names = columns.map(({ header, letter }) => (header ? `"${shortened(header)}"` : letter));
  return `${headerRow < 0 ? 'It has no headings, and its columns are' : 'Its headings are'} ${listed(names, names.length, MOST_HEADINGS_LISTED)}.`;
}

/** The one column of that name. */
export function columnCalled(layout: PolicyLayout, name: string, key: string): FileColumn {
  const found = columnsCalled(layout, name);
  if (found.length === 1) return found[0];
  const { place } = layout.table;
  const headers = layout.columns.map(({ header }) => header).filter(Boolean);
  const guess = headers.length > 0 ? ` Did you mean "${closest(name.slice(0, 100), headers)}"?` : '';
  const message =
    found.length > 1
      ? `In ${place}, columns ${listed(found.map(({ letter }) => letter))} are all headed "${shortened(name)}". Give the letter of one.`
      : `${place} has no column "${shortened(name)}".${guess} ${headingsList(layout)}`;
  throw new InputError(message, { field: `columns.${key}` });
}

/** A column as a term of a formula, in the unit that its heading states. */
export function termOf(layout: PolicyLayout, column: FileColumn, target: Target): string {
  const { power } = unitsOf(target, column.wording);
  const scale = power === 0 ? '' : ` ${power > 0 ? '*' : '/'} ${10 ** Math.abs(power)}`;
  return `[${nameInMapping(layout, column)}]${scale}`;
}

function targetCalled(key: string, { inputs }: ExtractSetting): Target {
  const input = inputs.find((each) => each.key.toLowerCase() === key.toLowerCase());
  if (input) return input;
  if (key.startsWith('weights.')) return targetOf('weights', key.slice('weights.'.length));
  const fields = FIELD_KEYS.filter((field) => field !== 'weights');
  const field = fields.find((each) => each === key);
  if (field) return targetOf(field);
  const known = [...fields, 'weights.HSI', ...inputs.map((each) => each.key)];
  throw new InputError(
    `"${shortened(key)}" is neither a policy field nor an input of a product. Did you mean "${closest(key, known)}"?`,
    { field: `columns.${key}` },
  );
}

function holdsNumbers({ table, firstData }: PolicyLayout, { at }: FileColumn): boolean {
  const cells = spreadSample(table.rows.slice(firstData), 20)
    .map((row) => row[at])
    .filter((cell) => !isEmpty(cell));
  return cells.length === 0 || cells.some(looksLikeNumber);
}

/** Chooses among several columns whose headings name the same target. */
function chosenAmong(layout: PolicyLayout, rivals: FileColumn[], { key, kind, label }: Target): FileColumn {
  const rank = (column: FileColumn): number => column.heading?.rank ?? 0;
  const ranked = rivals.toSorted((a, b) => rank(a) - rank(b));
  if (kind === 'text' || ranked.length === 1) return ranked[0];
  // A column headed "Fund" may hold the fund's name, so prefer columns of numbers.
  const fitting = kind === 'amount' ? ranked.filter((column) => holdsNumbers(layout, column)) : [];
  const left = fitting.length > 0 ? fitting : ranked;
  const equals = left.filter((column) => rank(column) < SYSTEM_RANK === rank(left[0]) < SYSTEM_RANK);
  if (equals.length === 1) return equals[0];
  throw ask(
    `columns.${key}`,
    `In ${layout.table.place}, ${listed(equals.map(describeColumn))} seem to give the same thing.`,
    `Which is "${label}"?`,
    equals.map((column) => ({ value: nameInMapping(layout, column), label: column.header })),
  );
}

/** A formula for the fund where no one column gives it: the sum of several funds' values, or units times price. */
function fundFormula(layout: PolicyLayout): string | undefined {
  const words = ({ header }: FileColumn): string => wordsOf(withoutBrackets(header));
  const numeric = layout.columns.filter((column) => holdsNumbers(layout, column));
  const parts = numeric.filter((column) => NUMBERED_FUND.test(words(column)) && !/%/.test(column.wording));
  const stems = new Set(parts.map((column) => words(column).replace(/\d+|\b[a-z]\b/, '')));
  if (parts.length > 1 && stems.size === 1)
    return `=${parts.map((column) => termOf(layout, column, targetOf('fund'))).join(' + ')}`;
  const numbered = (pattern: RegExp): Map<string, FileColumn> =>
    new Map(
      numeric
        .filter((column) => pattern.test(words(column).replace(/ |\d+$/g, '')))
        .map((column) => [/\d*$/.exec(words(column))![0], column]),
    );
  const [units, prices] = [numbered(UNITS_HELD), numbered(UNIT_PRICE)];
  if (units.size === 0 || [...units.keys()].some((number) => !prices.has(number))) return undefined;
  const term = (column: FileColumn): string => termOf(layout, column, targetOf('fund'));
  return `=${[...units].map(([number, held]) => `${term(held)} * ${term(prices.get(number)!)}`).join(' + ')}`;
}

function addGiven(
  mapping: Mapping,
  layout: PolicyLayout,
  columns: Record<string, string>,
  setting: ExtractSetting,
): void {
  for (const [key, text] of Object.entries(columns)) {
    const target = targetCalled(key, setting);
    if (text.trimStart().startsWith('=')) mapping.set(target.key, { target, given: true, formula: text.trim() });
    else if (text !== '') mapping.set(target.key, { target, given: true, column: columnCalled(layout, text, key) });
  }
}

/** Fills in `mapping` as far as possible, and then throws the first error or question. */
export function fillMapping(
  mapping: Mapping,
  layout: PolicyLayout,
  { columns = {} }: ExtractOptions,
  setting: ExtractSetting,
): void {
  const faults: InputError[] = [];
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  };
  for (const [key, text] of Object.entries(columns)) attempt(() => addGiven(mapping, layout, { [key]: text }, setting));

  const given = [...mapping.values()];
  const named = new Set(Object.keys(columns).map((key) => key.toLowerCase()));
  const isOpen = ({ key, field }: Target): boolean =>
    !named.has(key.toLowerCase()) &&
    !(field && field !== 'weights' && waysToGive(field).some((way) => way !== 'forLife' && mapping.get(way)?.given));
  const free = layout.columns.filter(
    (column) => !given.some((source) => source.column === column && source.target.field),
  );
  const propose = (target: Target, rivals: FileColumn[]): void => {
    if (rivals.length === 0 || !isOpen(target) || mapping.has(target.key)) return;
    attempt(() => mapping.set(target.key, { target, given: false, column: chosenAmong(layout, rivals, target) }));
  };
  for (const input of setting.inputs) {
    propose(
      input,
      layout.columns.filter(({ header }) =>
        [header, withoutBrackets(header)].some((text) => keyOf(text) === keyOf(input.key)),
      ),
    );
  }
  const targets = free.flatMap(({ heading }) => (heading ? [targetOf(heading.field, heading.index)] : []));
  for (const target of targets)
    propose(
      target,
      free.filter(({ heading }) => heading?.field === target.field && heading?.index === target.index),
    );

  const formula = (field: PolicyField, text: string): unknown =>
    mapping.set(field, { target: targetOf(field), given: false, formula: text });
  const fund = mapping.get('fund')?.column;
  const summed = isOpen(targetOf('fund')) && (!fund || !holdsNumbers(layout, fund)) ? fundFormula(layout) : undefined;
  if (summed) formula('fund', summed);
  const [fee, rider] = [mapping.get('fee'), mapping.get('guaranteeFee')?.column];
  if (fee?.column && !fee.given && rider && BASE_FEES.includes(subjectOf(fee.column.header))) {
    formula('fee', `=${[fee.column, rider].map((column) => termOf(layout, column, fee.target)).join(' + ')}`);
  }
  if (faults.length > 0) throw faults[0];
}
