// Picks one table among a sheet's candidates: a column for each sex, or one for both. Where there are several, it asks.
import type { Sex } from '../../../reserving/types.ts';
import { InputError } from '../../../runtime/problems.ts';
import { shortened, type Table } from '../../tables/cells.ts';
import { ask, corrected, plainChoices, WrongTable } from '../../tables/choices.ts';
import { columnsNamed } from '../../tables/columns.ts';
import { keyOf } from '../../tables/headings.ts';
import { withoutSex } from '../../tables/sex.ts';
import type { ReadOptions } from '../../types.ts';
import { groupedBy } from '../../tables/groups.ts';
import type { Candidate } from './candidates.ts';
import { quantityOf } from './headings.ts';
import type { AgeSeries } from './age-series.ts';

const wordsIn = (texts: string[]): string[] =>
  [...new Set(texts.flatMap((text) => withoutSex(text).split(' ')))].filter(Boolean);
const variantOf = ({ labels }: Candidate): string => wordsIn(labels).join(' ');
const groupOf = ({ labels }: Candidate): string => wordsIn(labels.slice(0, -1)).join(' ');

export function seriesOfYear({ place }: Table, allSeries: AgeSeries[], { year }: ReadOptions): AgeSeries[] {
  const years = [...new Set(allSeries.flatMap((series) => series.year ?? []))].sort((a, b) => b - a);
  if (year === undefined && years.length < 2) return allSeries;
  if (years.includes(Number(year))) return allSeries.filter((series) => series.year === Number(year));
  if (years.length === 0) throw new InputError(`${place} has no rates by year. Remove the year.`, { field: 'year' });
  throw ask(
    'year',
    year === undefined
      ? `${place} holds a table for each of ${years.length} years.`
      : `${place} has no table for ${year}.`,
    'Which year should be read?',
    plainChoices(years.map(String)),
  );
}

/** The plausible candidates, for when the user has not chosen a column. */
function likely(candidates: Candidate[]): Candidate[] {
  const preferring = (list: Candidate[], test: (candidate: Candidate) => unknown): Candidate[] =>
    list.some(test) ? list.filter(test) : list;
  const rates = candidates.filter(({ quantity }) => quantity === undefined || quantity === 'death-rates');
  const isShaped = ({ quantity, rises }: Candidate): boolean => quantity !== undefined || rises !== false;
  const survivors = candidates.filter(({ quantity }) => quantity === 'survivors');
  if (survivors.length > 0 && !rates.some(isShaped)) return survivors;
  const sexed = preferring(rates, ({ sex }) => sex);
  // A column headed as death rates is preferred to an unnamed one beside it. Named tables all rank equally.
  const isOutranked = (candidate: Candidate): boolean =>
    sexed.some(
      (other) =>
        other !== candidate &&
        other.sex === candidate.sex &&
        (isShaped(candidate)
          ? !candidate.quantity &&
            quantityOf([other.header]) &&
            groupOf(other) === groupOf(candidate) &&
            !/table/i.test(other.header)
          : isShaped(other)),
    );
  return sexed.filter((candidate) => !isOutranked(candidate));
}

/** Groups the candidates into tables, each with at most one candidate for each sex. */
function tablesOf(candidates: Candidate[]): Candidate[][] {
  const isPair = (group: Candidate[]): boolean =>
    group.length === 2 && group.every(({ sex }) => sex) && group[0].sex !== group[1].sex;
  const signs: ((candidate: Candidate) => unknown)[] = [
    (candidate) => (candidate.sex === 'female' && candidate.partner) || candidate,
    variantOf,
    groupOf,
  ];
  const tables: Candidate[][] = [];
  let left = candidates;
  for (const sign of signs) {
    const groups = groupedBy(left, sign);
    tables.push(...groups.filter(isPair));
    left = groups.filter((group) => !isPair(group)).flat();
  }
  // Pair up adjacent columns whose names differ only in a number, such as CL1 and CL2.
  left.sort((a, b) => a.index - b.index);
  const stem = (candidate: Candidate): string => variantOf(candidate).replace(/\d/g, '');
  while (left.length > 0) {
    const isNeighbours = isPair(left.slice(0, 2)) && stem(left[0]) === stem(left[1]);
    tables.push(left.splice(0, isNeighbours ? 2 : 1));
  }
  return tables.sort((a, b) => a[0].index - b[0].index);
}

function nameOf(table: Candidate[]): string {
  if (table.length === 1 && table[0].labels.length < 2) return table[0].labels[0] ?? '';
  const [first, last] = [table[0], table.at(-1)!].map(({ labels }) => wordsIn(labels));
  const written = table[0].labels.flatMap((label) => label.split(/[^\p{L}\d]+/u));
  const asWritten = (word: string): string => written.find((each) => keyOf(each) === word) ?? word;
  return first
    .filter((word) => last.includes(word))
    .map(asWritten)
    .join(' ');
}

const lettersOf = (table: Candidate[]): string => table.map(({ letter }) => letter).join('+');

/** The candidates that match a name: by the table's full name, else by a column's, else by some words of either. */
function named(candidates: Candidate[], name: string): Candidate[] {
  const words = wordsIn([name]);
  const tables = tablesOf(likely(candidates));
  const usable = candidates.filter(({ quantity }) => quantity !== 'other' && quantity !== 'improvement');
  const searches = [
    () => tables.filter((table) => keyOf(nameOf(table)) === keyOf(name)).flat(),
    () =>
      candidates.filter(
        (candidate) =>
          words.length > 0 && keyOf(name) === keyOf(words.join()) && variantOf(candidate) === words.join(' '),
      ),
    () => (/^[A-Z]+\+[A-Z]+$/.test(name) ? candidates.filter(({ letter }) => name.split('+').includes(letter)) : []),
    () => columnsNamed(candidates, name),
    () => usable.filter(({ labels }) => words.length > 0 && words.every((word) => wordsIn(labels).includes(word))),
  ];
  return searches.map((search) => search()).find((found) => found.length > 0) ?? [];
}

function askTable(option: string, cause: string, tables: Candidate[][]): InputError {
  const names = tables.map(nameOf);
  const choices = tables.map((table, at) => {
    const name = names[at];
    if (name !== '' && names.indexOf(name) === names.lastIndexOf(name)) return { value: name, label: name };
    const headings = [...new Set(table.flatMap(({ labels }) => labels))].join(', ');
    return { value: lettersOf(table), label: shortened(headings) || table[0].place };
  });
  return ask(option, cause, 'Which table should be read?', choices);
}

function refuseAsNoRates({ place }: Table, candidates: Candidate[]): never {
  if (candidates.some(({ quantity }) => quantity === 'improvement')) {
    const message = `${place} holds an improvement scale, not death rates. Use a mortality table.`;
    throw new InputError(message, { correction: 'life-table-column' });
  }
  throw new WrongTable(
    `${place} has no column of death rates (qx) or survivors (lx). Head them Male and Female, or qx for both sexes.`,
  );
}

function namedForSex(table: Table, candidates: Candidate[], sex: Sex, name: string): Candidate {
  const found = named(candidates, name);
  const own = found.length > 1 ? found.filter((each) => (each.sex ?? sex) === sex) : found;
  const [one, ...more] = own.length > 1 ? likely(own) : own;
  if (one && more.length === 0) return { ...one, sex };
  const offered = one ? [one, ...more] : likely(candidates).filter((each) => (each.sex ?? sex) === sex);
  const cause = `${table.place} has ${one ? 'several columns' : 'no column'} "${name}" for ${sex} rates.`;
  throw askTable(
    `${sex}Column`,
    cause,
    offered.map((each) => [each]),
  );
}

export function chooseTable(table: Table, candidates: Candidate[], options: ReadOptions): Candidate[] {
  const { column, maleColumn, femaleColumn } = options;
  const everything = likely(candidates);
  let chosen: Candidate[];
  if (maleColumn !== undefined || femaleColumn !== undefined) {
    const names = Object.entries({ male: maleColumn, female: femaleColumn });
    chosen = names.flatMap(([sex, name]) =>
      name === undefined ? [] : [namedForSex(table, candidates, sex as Sex, name)],
    );
  } else {
    const found = column === undefined ? candidates : named(candidates, column);
    const isOneColumn = column !== undefined && found.length === 1;
    const partner = isOneColumn && /^[ql].?[xy]/i.test(found[0].header) ? found[0].partner : undefined;
    const tables = isOneColumn ? [partner ? [...found, partner] : found] : tablesOf(likely(found));
    if (tables.length === 0 && (found.length > 0 || everything.length === 0)) refuseAsNoRates(table, found);
    if (tables.length === 0) {
      throw askTable('column', `${table.place} has no column "${column}" of death rates.`, tablesOf(everything));
    }
    if (tables.length > 1) {
      const cause = `${table.place} holds ${tables.length} tables that could be death rates.`;
      throw corrected('life-table-column', askTable('column', cause, tables));
    }
    [chosen] = tables;
  }
  if (chosen.some(({ quantity }) => quantity === 'improvement')) refuseAsNoRates(table, chosen);
  return chosen;
}
