import type { LifeTable, Sex } from '../../reserving/types.ts';
import { InputError } from '../../runtime/problems.ts';
import { type Cell, filledCells, indicesWhere, isMissing, quoted, type Table, textOf } from '../tables/cells.ts';
import {
  ask,
  type Attempt,
  attemptSheets,
  namedTables,
  onlyResult,
  plainChoices,
  WrongTable,
} from '../tables/choices.ts';
import { type Column, columnChoices, columnsNamed, describeColumn } from '../tables/columns.ts';
import { anyOf, keyOf, withoutBrackets, wordsOf } from '../tables/headings.ts';
import { holdsNumbers, type NumberedTable, numberedTable, rateReader, statedPower } from '../tables/numbered-table.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import { parseSex, sexNamedIn, withoutSex } from '../tables/sex.ts';
import { openTables } from '../tables/tables.ts';
import type { InputFile, ReadOptions } from '../types.ts';

const SEXES: Sex[] = ['male', 'female'];
const OLDEST_AGE = 150;
const AGE_HEADING =
  /^(x|rowcolumn|(attained|exact)?ages?(x|years|last|nearest|lastbirthday)?|alter|edad|eta|leeftijd|alder|.{0,2}年龄.{0,12}|岁数?)$/;
const DEATH_RATE = new RegExp(anyOf('(\\b|\\d)q.?x?\\b mortality death.rate probability.of.d 死亡率 死亡[概机機]率'));
const OTHER_FUNCTION = new RegExp(
  anyOf(
    '\\b[ldeptma].?x\\b expect surviv \\bnumber\\b \\bdeaths\\b \\bexposure ^year$ 生存 尚存 寿命 余命 人数 人年 年份',
  ),
);

type Entry = NumberedTable['body'][number];

/** "65", "65 years", "65–66" and "100+". */
function parseAge(cell: Cell): number {
  const pattern =
    /^(?:age |>=? ?|≥ ?)?(\d{1,3})(?:[.,]0+)? ?(?:years?|[岁歲])? ?(?:\+|(?:and|or|&) (?:over|above|older)|[及或]?以上)?$/i;
  const text = textOf(cell).normalize('NFKC');
  const [, from, to] = /^(\d+) ?[-–] ?(\d+)$/.exec(text) ?? [];
  if (+to === +from + 1) return +from;
  const age = /^[\d.]+e[+-]?\d+$/i.test(text) ? Number(text) : Number(pattern.exec(text)?.[1]);
  return Number.isInteger(age) && age <= OLDEST_AGE ? age : NaN;
}

function isAgeHeading(text: string): boolean {
  return AGE_HEADING.test(keyOf(withoutBrackets(text)));
}

/** In the Society of Actuaries' downloads, "Age" stands among the notes and the rates follow "Row\Column". */
function headingRow({ rows, place }: Table): number {
  const grids = indicesWhere(rows.length, (index) => rows[index][0] === 'Row\\Column');
  if (grids.length > 1 || (grids.length === 1 && filledCells(rows[grids[0]]).length > 2)) {
    throw new InputError(
      `${place} holds a select table, or several tables. Keep only the ultimate rates, with one row for each age.`,
    );
  }
  return grids[0] ?? rows.slice(0, 60).findIndex((row) => row.some((cell) => isAgeHeading(textOf(cell))));
}

function locate(table: Table): NumberedTable & { ages: Column[] } {
  const heading = headingRow(table);
  const headed = table.rows[heading]?.findIndex((cell) => isAgeHeading(textOf(cell)));
  const isData = (row: Cell[], index: number): boolean =>
    headed === undefined
      ? row.some((cell) => parseAge(cell) >= 0) && row.filter(looksLikeNumber).length > 1
      : index > heading && /^\W*\d/.test(textOf(row[headed]));
  const firstData = table.rows.findIndex(isData);
  const found = numberedTable(table, firstData < 0 ? table.rows.length : firstData);
  const countsUp = ({ index }: Column): boolean =>
    found.body.length > 2 &&
    found.body
      .slice(0, 3)
      .every(({ cells }, at) => parseAge(cells[index]) === parseAge(found.body[0].cells[index]) + at);
  const named = found.columns.filter(
    ({ index }) => headed !== undefined && isAgeHeading(textOf(table.rows[heading][index])),
  );
  const ages = named.length > 0 ? named : found.columns.filter(countsUp).slice(0, 1);
  if (firstData < 0 || ages.length === 0) {
    throw new WrongTable(
      `${table.place} has no rows of ages and death rates. Give it the columns Age, Male and Female, with a row for each age.`,
    );
  }
  // Its other notes tell of the table's sources, whose sexes and units may differ.
  const [label, name] = table.rows[0];
  return { ...found, ages, titles: label === 'Table Name:' ? [textOf(name)] : found.titles };
}

/** The lowest heading that says anything decides: "qx" under "Male", or "Male" under "Expectation of life". */
function isDeathRate({ labels }: Column): boolean | undefined {
  const telling = labels.map(wordsOf).findLast((words) => DEATH_RATE.test(words) || OTHER_FUNCTION.test(words));
  return telling === undefined ? undefined : DEATH_RATE.test(telling) && !/\bm.?x\b/.test(telling);
}

function sexOf({ labels }: Column): Sex | undefined {
  return labels.map(sexNamedIn).findLast(Boolean);
}

/** One column for each sex, or one for both. */
function rateColumns(found: NumberedTable & { ages: Column[] }, options: ReadOptions): Column[] {
  const { table, columns, ages } = found;
  const numeric = columns.filter(
    (column) =>
      !ages.includes(column) &&
      (holdsNumbers(found, column) || (sexOf(column) && isDeathRate(column) !== false && column.header)),
  );
  const variantOf = ({ labels }: Column): string => labels.map(withoutSex).filter(Boolean).join(' ');
  let chosen = numeric;
  if (options.column !== undefined) {
    const variant = numeric.filter((column) => keyOf(variantOf(column)) === keyOf(options.column ?? ''));
    chosen = variant.length > 0 ? variant : columnsNamed(numeric, options.column);
    if (chosen.length === 1) return chosen;
  }
  const possible = chosen.filter((column) => isDeathRate(column) !== false);
  const sexed = possible.filter(sexOf);
  const stated = (list: Column[]): Column[] =>
    list.some(isDeathRate)
      ? list.filter(
          (column) =>
            isDeathRate(column) ||
            (sexOf(column) && !list.some((other) => isDeathRate(other) && sexOf(other) === sexOf(column))),
        )
      : list;
  const likely = stated(sexed.length > 0 ? sexed : possible);
  if (likely.length > 0 && new Set(likely.map(sexOf)).size === likely.length) return likely;

  const offered = likely.length > 0 ? likely : numeric.filter((column) => isDeathRate(column) !== false);
  if (offered.length === 0)
    throw new WrongTable(
      `${table.place} has no column of death rates. Head them Male and Female, or qx for both sexes.`,
    );
  const variants = [...new Set(offered.map(variantOf))];
  throw ask(
    'column',
    likely.length === 0
      ? `${table.place} has no column "${options.column}" of death rates.`
      : `${table.place} has ${offered.length} columns that could be death rates${sexed.length > 0 ? '' : ', none headed Male or Female'}.`,
    'Which should be read?',
    sexed.length > 0 && variants.length > 1 && variants.every(Boolean)
      ? plainChoices(variants)
      : columnChoices(offered, columns),
  );
}

function readRates(
  found: NumberedTable & { ages: Column[] },
  column: Column,
  entries: Entry[],
  options: ReadOptions,
): { firstAge: number; rates: number[] } {
  const { place } = found.table;
  const ageColumn = found.ages.findLast(({ index }) => index < column.index) ?? found.ages[0];
  const inTitle = found.titles.map(statedPower).find((power) => power === -3 || power === -5);
  const read = rateReader(found, column, column.labels.map(statedPower).findLast(Boolean) ?? inTitle ?? 0, options);
  const aged = entries.flatMap((entry) => {
    const cell = entry.cells[ageColumn.index];
    const age = parseAge(cell);
    if (!Number.isNaN(age)) return [{ ...entry, age }];
    const isNote =
      !looksLikeNumber(entry.cells[column.index]) ||
      entry.cells.some((text) => /^(total|sum|average|[合总總][计計])/i.test(textOf(text)));
    if (isNote) return [];
    throw new InputError(
      `Row ${entry.row} of ${place} has ${quoted(cell)} for an age. The table needs one row for each whole age.`,
    );
  });
  aged.sort((a, b) => a.age - b.age);
  // One sex may stop at an earlier age than the other, but only with a rate of 1.
  const last = aged.findLastIndex(({ cells }) => !isMissing(cells[column.index]));
  if (last >= 0 && read(aged[last]) === 1) aged.length = last + 1;
  const rates = aged.map((entry, at) => {
    const { age, row } = entry;
    const before = aged[at - 1];
    if (before?.age === age)
      throw new InputError(
        `${place} gives age ${age} twice, in rows ${before.row} and ${row}. Keep one table, with one row for each age.`,
      );
    if (before && age > before.age + 1) {
      throw new InputError(
        `${place} goes from age ${before.age} in row ${before.row} to age ${age} in row ${row}. Add the missing ages.`,
      );
    }
    const rate = read(entry);
    if (rate >= 0 && rate <= 1) return rate;
    throw new InputError(
      `Row ${row} of ${place} has a death rate of ${quoted(entry.cells[column.index])} at age ${age}, in ${describeColumn(column)}. ` +
        'A rate lies between 0 and 1; if these are per 100 or per 1,000, add % or ‰ to the heading.',
    );
  });
  if (rates.length === 0) throw new WrongTable(`${place} has no death rates in ${describeColumn(column)}.`);
  return { firstAge: aged[0].age, rates };
}

function readSheet(table: Table, options: ReadOptions): LifeTable {
  const found = locate(table);
  const { body, titles } = found;
  const sexColumn = found.columns.find(
    ({ index }) => body.filter(({ cells }) => parseSex(textOf(cells[index]))).length > body.length / 4,
  );
  const columns = rateColumns({ ...found, columns: found.columns.filter((column) => column !== sexColumn) }, options);
  const sexOfRow = ({ row, cells }: Entry): Sex | undefined => {
    const cell = cells[sexColumn?.index ?? -1];
    const sex = parseSex(textOf(cell));
    if (
      sex ||
      /^(both|total|all|unisex|合[计計])/i.test(textOf(cell)) ||
      Number.isNaN(parseAge(cells[found.ages[0].index]))
    )
      return sex;
    throw new InputError(`Row ${row} of ${table.place} has ${quoted(cell)} for the sex. Write M or F.`);
  };
  const wholeTable = sexNamedIn(table.source.sheet ?? '') ?? sexNamedIn([...titles, ...found.ages[0].labels].join(' '));
  const parts = SEXES.flatMap((sex) => {
    const column = columns.find((candidate) => (sexOf(candidate) ?? (sexColumn ? sex : wholeTable) ?? sex) === sex);
    const entries = sexColumn ? body.filter((entry) => sexOfRow(entry) === sex) : body;
    return column && entries.length > 0 ? [{ sex, ...readRates(found, column, entries, options) }] : [];
  });
  if (parts.some(({ firstAge }) => firstAge !== parts[0].firstAge)) {
    throw new InputError(
      `In ${table.place}, male rates start at age ${parts[0].firstAge} and female rates at ${parts[1].firstAge}. Start both at one age.`,
    );
  }
  return { firstAge: parts[0].firstAge, ...Object.fromEntries(parts.map(({ sex, rates }) => [sex, rates])) };
}

/** A sheet for each sex makes one table. */
function joinSexes(attempts: Attempt<LifeTable>[]): LifeTable | undefined {
  const [one, other] = attempts.map(({ outcome }) => outcome);
  if (attempts.length !== 2 || one instanceof InputError || other instanceof InputError) return undefined;
  const complementary = SEXES.every((sex) => !one[sex] !== !other[sex]);
  return complementary && one.firstAge === other.firstAge ? { ...one, ...other } : undefined;
}

export function lifeTableOf(name: string, tables: Table[], options: ReadOptions): LifeTable {
  const attempts = attemptSheets(tables, (table) => readSheet(table, options));
  return joinSexes(attempts) ?? onlyResult(name, attempts);
}

/** Annual death rates by age. A column that names no sex serves both. */
export async function readLifeTable(file: InputFile, options: ReadOptions): Promise<LifeTable> {
  return lifeTableOf(file.name, namedTables(file.name, await openTables(file, options), options), options);
}
