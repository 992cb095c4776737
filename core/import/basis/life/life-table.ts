// Reads a published life table, and records how it was interpreted.
import { isDeepStrictEqual } from 'node:util';
import { isClosed, lastAgeOf, YOUNGEST_CLOSING_AGE } from '../../../reserving/basis/rates.ts';
import { joinedSexes, SEXES } from '../../../reserving/basis/sexes.ts';
import type { LifeTable, Sex } from '../../../reserving/types.ts';
import { atMostDigits, counted } from '../../../runtime/format.ts';
import { InputError } from '../../../runtime/problems.ts';
import type { Account, ReadingLine } from '../../reading.ts';
import { shortened, type Table } from '../../tables/cells.ts';
import { type Attempt, attemptSheets, namedTables, onlyResult } from '../../tables/choices.ts';
import { sexNamedIn } from '../../tables/sex.ts';
import { sourceLine } from '../../tables/source-words.ts';
import { openTables } from '../../tables/tables.ts';
import type { InputFile, ReadOptions } from '../../types.ts';
import { UNIT_NAMES } from '../units.ts';
import { type Candidate, candidatesOf } from './candidates.ts';
import { chooseTable, seriesOfYear } from './choice.ts';
import { lifeTableWarnings } from './plausibility.ts';
import { deathRatesOf, ratesFromSurvivors, unitOf } from './rates.ts';
import { seriesOf } from './age-series.ts';
import { arranged, selectByOf } from './select.ts';
import { societySeries } from './society-tables.ts';

const SHOWN_AGE = 60;
const LABELS = { male: 'Men', female: 'Women' };

export interface LifeTableReading extends Account {
  lifeTable: LifeTable;
}

/** The rates read from one candidate, for one sex or for both. */
interface Part {
  sheet: Table;
  sex?: Sex;
  table: LifeTable;
  lines: ReadingLine[];
  doubts?: string[];
}

function readPart(sheet: Table, candidate: Candidate, options: ReadOptions): Part {
  const { select, quantity, titles, ageHeadings, labels, header, year, partner } = candidate;
  const sex =
    candidate.sex ?? sexNamedIn(sheet.source.sheet ?? '') ?? sexNamedIn([...titles, ageHeadings[0]].join(' '));
  const forSexes = <Rates>(rates: Rates): Partial<Record<Sex, Rates>> =>
    sex ? { [sex]: rates } : { male: rates, female: rates };
  const label = sex ? LABELS[sex] : 'Both sexes';
  const over = labels.filter((text) => text !== header).map((text) => `"${shortened(text)}"`);
  const origin = [candidate.place, ...over, year].filter(Boolean).join(', ');
  const from = (how: string): string => `From ${origin}: ${how}`;
  if (quantity === 'survivors' && select.length === 0) {
    const { firstAge, rates } = ratesFromSurvivors(sheet, candidate, options);
    const lines = [{ label, value: from('survivors, so q = 1 - l(x+1) / l(x)') }];
    return { sheet, sex, table: { firstAge, ...forSexes(rates) }, lines };
  }
  const unit = unitOf(sheet, candidate, options);
  const columns = [...select, candidate].map((series) => deathRatesOf(sheet, series, unit, options));
  const hadFalseUnit = unit === 'decimal' && [...labels, ...titles].some((text) => /\d ?%|100,?000/.test(text));
  const line: ReadingLine = { label, value: from(`death rates ${UNIT_NAMES[unit]}`) };
  if (hadFalseUnit) line.correction = 'life-table-unit';
  else if (partner || titles.some((title) => /m ?\/ ?f/i.test(title))) line.correction = 'life-table-sex';
  if (select.length === 0) {
    return { sheet, sex, table: { firstAge: columns[0].firstAge, ...forSexes(columns[0].rates) }, lines: [line] };
  }
  const selectBy = selectByOf(sheet, candidate, columns, options);
  const { ultimate, select: rates } = arranged(candidate, columns, selectBy);
  const table = {
    firstAge: ultimate.firstAge,
    ...forSexes(ultimate.rates),
    select: { firstAge: rates.firstAge, ...forSexes(rates.rows) },
  };
  const rows = selectBy === 'entry-age' ? 'age at entry' : 'attained age';
  const period = `${counted(select.length, 'policy year')}, with a row for each ${rows}, and then the ultimate rates`;
  return { sheet, sex, table, lines: [line, { label: 'Select period', value: period }] };
}

/** Warnings about headings that are ambiguous in a way that the rates cannot resolve. */
function doubtsOf({ place }: Table, { labels, titles, ageHeadings, points, year }: Candidate): string[] {
  const isCounter = ageHeadings[0] === '' && points[0].age <= 1 && points.at(-1)!.age < YOUNGEST_CLOSING_AGE;
  return [
    isCounter &&
      `The ages in ${place} have no heading, and count from ${points[0].age}. Check that they are not row numbers.`,
    labels.some((label) => /monthly|per month/i.test(label)) &&
      `The rates in ${place} are headed as monthly, but were taken as annual. Use annual rates.`,
    year &&
      /birth|cohort|generation/i.test([...titles, ...labels].join()) &&
      `The rates in ${place} may be for those born in ${year}, but they are applied to every policy.`,
  ].filter((doubt) => typeof doubt === 'string');
}

function readSheet(sheet: Table, options: ReadOptions): Part[] {
  const allSeries = seriesOfYear(sheet, societySeries(sheet) ?? seriesOf(sheet), options);
  return chooseTable(sheet, candidatesOf(allSeries), options).map((candidate) => ({
    ...readPart(sheet, candidate, options),
    doubts: doubtsOf(sheet, candidate),
  }));
}

/** Combines a sheet for each sex into one table. */
function partsOfBoth(attempts: Attempt<Part[]>[]): Part[] | undefined {
  const sexes = attempts.map(({ table, outcome }) =>
    outcome instanceof InputError
      ? sexNamedIn(table.source.sheet ?? '')
      : outcome.length === 1
        ? outcome[0].sex
        : undefined,
  );
  if (sexes.length !== 2 || !SEXES.every((sex) => sexes.includes(sex))) return undefined;
  return attempts.flatMap(({ outcome }) => {
    if (outcome instanceof InputError) throw outcome;
    return outcome;
  });
}

/** The ages, and a few rates to check against the file. */
function summaryLines(table: LifeTable): ReadingLine[] {
  const { firstAge, select } = table;
  const sexes = SEXES.filter((sex) => table[sex]);
  const bySex = (text: (sex: Sex) => string): string => {
    const texts = sexes.map(text);
    return new Set(texts).size === 1 ? texts[0] : texts.map((each, at) => `${LABELS[sexes[at]]}: ${each}`).join('. ');
  };
  const age = Math.min(Math.max(SHOWN_AGE, firstAge), ...sexes.map((sex) => lastAgeOf(table, sex)));
  const firstYear = (sex: Sex): number | null | undefined => select?.[sex]?.[age - select.firstAge]?.[0];
  const ages = (sex: Sex): string =>
    `${firstAge} to ${lastAgeOf(table, sex)}, ${isClosed(table, sex) ? 'where death is certain' : 'and no policy may outlive the table'}`;
  const lines = [
    { label: select ? 'Ultimate ages' : 'Ages', value: bySex(ages) },
    {
      label: `${select ? 'Ultimate rate' : 'Rate'} at ${age}`,
      value: bySex((sex) => atMostDigits(table[sex]![age - firstAge], 6)),
    },
  ];
  if (!sexes.some(firstYear)) return lines;
  return [
    ...lines,
    { label: `First year from entry at ${age}`, value: bySex((sex) => atMostDigits(firstYear(sex), 6)) },
  ];
}

export function lifeTableOf(name: string, sheets: Table[], options: ReadOptions): LifeTableReading {
  const attempts = attemptSheets(sheets, (sheet) => readSheet(sheet, options));
  const tablesOf = (parts: Part[]): LifeTable[] => parts.map(({ table }) => table);
  const parts =
    partsOfBoth(attempts) ??
    onlyResult(name, attempts, (one, other) => isDeepStrictEqual(tablesOf(one), tablesOf(other)));
  const [male, female] = SEXES.map((sex) => parts.find(({ table }) => table[sex])?.table);
  const lifeTable = joinedSexes(male, female);
  const lines = [
    ...parts.flatMap(({ sheet, lines: own }) => [sourceLine(sheet.source), ...own]),
    ...summaryLines(lifeTable),
  ];
  const doubts = [...new Set(parts.flatMap((part) => part.doubts ?? []))];
  return {
    lifeTable,
    lines: [...new Map(lines.map((line) => [line.label + line.value, line])).values()],
    warnings: [
      ...lifeTableWarnings(name, lifeTable),
      ...doubts.map((message) => ({ code: 'life-table-headings', message })),
    ],
  };
}

/** Annual death rates by age. A column that names no sex serves both. */
export async function readLifeTable(file: InputFile, options: ReadOptions): Promise<LifeTableReading> {
  return lifeTableOf(file.name, namedTables(file.name, await openTables(file, options), options), options);
}
