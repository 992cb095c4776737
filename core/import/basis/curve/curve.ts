// Reads a published yield curve, converts it to annual spot rates, and records how it was interpreted.
import { isDeepStrictEqual } from 'node:util';
import { type Compounding, curveRatesOf, type Quote, spotRatesOf } from '../../../reserving/basis/curves.ts';
import { atMostDigits, counted, percent } from '../../../runtime/format.ts';
import { InputError, type Warning } from '../../../runtime/problems.ts';
import type { Account, ReadingLine } from '../../reading.ts';
import { isMissing, quoted, type Table } from '../../tables/cells.ts';
import { attemptSheets, namedTables, onlyResult, WrongTable } from '../../tables/choices.ts';
import { numbersOf } from '../../tables/numbered-table.ts';
import { sourceLine } from '../../tables/source-words.ts';
import { openTables } from '../../tables/tables.ts';
import type { InputFile, ReadOptions } from '../../types.ts';
import { UNIT_NAMES } from '../units.ts';
import { chooseDate, chooseSeries } from './choice.ts';
import { listingsOf } from './listings.ts';
import {
  compoundingOf,
  type Evidence,
  inCurveUnit,
  KIND_NAMES,
  kindOf,
  type Terms,
  termsOf,
  unitOf,
} from './meaning.ts';

const [LOWEST_RATE, HIGHEST_RATE] = [-0.1, 1];
/** Forward rates outside this range are possible, but more often a data error. */
const [LOWEST_USUAL, HIGHEST_USUAL] = [-0.03, 0.2];
const SHOWN_YEARS = [1, 5, 10, 30];

const COMPOUNDING_NAMES: Record<Compounding, string> = {
  annual: 'annual effective',
  'semi-annual': 'compounded twice a year',
  quarterly: 'compounded quarterly',
  monthly: 'compounded monthly',
  continuous: 'compounded continuously',
};

export interface CurveReading extends Account {
  /** Annual effective spot rates, as decimals, for years 1, 2, ... */
  spot: number[];
}

function termName(years: number): string {
  if (years < 1 / 13) return counted(Math.round(365 * years), 'day');
  return years < 1 ? counted(12 * years, 'month') : counted(years, 'year');
}

export function spotRatesLine(spot: number[]): ReadingLine {
  const years = [...new Set(SHOWN_YEARS.map((year) => Math.min(year, spot.length)))];
  const rates = years.map((year) => `${counted(year, 'year')} ${percent(spot[year - 1], 3)}`);
  return { label: 'Spot rates', value: rates.join(', ') };
}

/** In rising order of term, without term 0. */
function quotesOf({ table, points }: Evidence, values: number[], terms: Terms): (Quote & { row: number })[] {
  const quotes = points
    .map(({ size, hasUnit, row }, at) => {
      const years = hasUnit || terms === 'years' ? size : terms === 'months' ? size / 12 : size + 1;
      return { years, row, value: values[at] };
    })
    .filter(({ years }) => years > 0)
    .sort((a, b) => a.years - b.years);
  const twice = quotes.findIndex(({ years }, at) => years === quotes[at - 1]?.years);
  if (twice >= 0) {
    const [{ row: one }, { row: other, years }] = quotes.slice(twice - 1);
    throw new InputError(
      `${table.place} gives the term of ${termName(years)} twice, in rows ${one} and ${other}. Keep one.`,
    );
  }
  if (quotes.length > 0) return quotes;
  throw new WrongTable(`${table.place} has no rate for any term. Give it the columns Year and Spot rate.`);
}

function forwardWarnings(place: string, spot: number[]): Warning[] {
  const { forward } = curveRatesOf(spot);
  const odd = forward.findIndex((rate) => rate < LOWEST_USUAL || rate > HIGHEST_USUAL);
  const message = `The curve in ${place} gives a forward rate of ${percent(forward[odd], 1)} in year ${odd + 1}. Check the rates about that term, and their unit.`;
  return odd < 0 ? [] : [{ code: 'unusual-curve', message }];
}

function readSheet(table: Table, options: ReadOptions): CurveReading {
  const { listing, date, reason, warnings } = chooseDate(
    table,
    chooseSeries(table, listingsOf(table), options),
    options,
  );
  // In a list without terms, keep blank cells: skipping one would shift every later rate to the wrong term.
  const points = listing.points().filter(({ cell }) => listing.termHeading === null || !isMissing(cell));
  const numbers = numbersOf(table, points, listing.place, options);
  const evidence = { table, listing, points, numbers, options, warnings };
  const terms = termsOf(evidence);
  const kind = kindOf(evidence, terms);
  const unit = unitOf(evidence, kind, terms);
  const compounding = compoundingOf(evidence, kind, terms, unit);
  const values = inCurveUnit(numbers, points, unit);
  const quotes = quotesOf(evidence, values, terms);
  const isFactors = kind === 'discount-factor';
  const odd = quotes.find(({ value }) =>
    isFactors ? !(value > 0 && value < 2) : value < LOWEST_RATE || value > HIGHEST_RATE,
  );
  if (odd) {
    const { cell } = points[values.indexOf(odd.value)];
    throw new InputError(
      `Row ${odd.row} of ${table.place} has ${quoted(cell)}, which cannot be one of its ${KIND_NAMES[kind]}. Check the unit.`,
    );
  }
  const spot = spotRatesOf(quotes, kind, compounding);
  const meaning =
    [KIND_NAMES[kind], UNIT_NAMES[unit]].join(' ') + (isFactors ? '' : `, ${COMPOUNDING_NAMES[compounding]}`);
  const between = spot.filter((_, at) => !quotes.some(({ years }) => years === at + 1)).length;
  const span = `${quotes.length}, from ${termName(quotes[0].years)} to ${termName(quotes.at(-1)!.years)}`;
  const shown = quotes
    .filter(({ years }) => SHOWN_YEARS.includes(years))
    .map(({ years, value }) => `${termName(years)} ${isFactors ? atMostDigits(value, 6) : percent(value)}`);
  const lines: ReadingLine[] = [
    sourceLine(table.source),
    {
      label: 'Read',
      value: `From ${listing.place}${listing.isAcross && listing.header ? ` ("${listing.header}")` : ''}: ${meaning}`,
      ...((kind !== 'spot' || compounding !== 'annual') && { correction: 'curve-kind' }),
    },
    ...(date ? [{ label: 'Date', value: reason ? `${date}: ${reason}` : date }] : []),
    {
      label: 'Terms',
      value: between > 0 ? `${span}; ${counted(between, 'year')} filled in at constant forward rates` : span,
    },
    ...(kind === 'spot' || shown.length === 0 ? [] : [{ label: 'As given', value: shown.join(', ') }]),
    spotRatesLine(spot),
  ];
  return { spot, lines, warnings: [...warnings, ...forwardWarnings(table.place, spot)] };
}

export function curveOf(name: string, tables: Table[], options: ReadOptions): CurveReading {
  const attempts = attemptSheets(tables, (table) => readSheet(table, options));
  return onlyResult(name, attempts, (one, other) => isDeepStrictEqual(one.spot, other.spot));
}

export async function readCurve(file: InputFile, options: ReadOptions): Promise<CurveReading> {
  return curveOf(file.name, namedTables(file.name, await openTables(file, options), options), options);
}
