// Infers a curve's kind, the unit of its terms and the unit of its rates. The user is asked about any that is
// ambiguous.
import type { Compounding, CurveKind } from '../../../reserving/basis/curves.ts';
import { InputError, type Warning } from '../../../runtime/problems.ts';
import { quoted, type Table } from '../../tables/cells.ts';
import { ask, corrected } from '../../tables/choices.ts';
import { inUnit, type PlacedCell, statedPower } from '../../tables/numbered-table.ts';
import { hasRateMark } from '../../tables/numbers.ts';
import type { RateUnit, ReadOptions } from '../../types.ts';
import { POWERS, unitOfPower } from '../units.ts';
import { kindInHeadings } from './choice.ts';
import type { Listing } from './listings.ts';
import { compoundingNamedIn, kindInTitle } from './terms.ts';

const LONGEST_YEARS = 200;
/** Rates without a unit are decimals if none exceeds the first limit, and percentages from the second limit up. */
const [LARGEST_DECIMAL, SMALLEST_PERCENTAGE] = [0.2, 1];
const TREASURY_TERMS = /\|3 Mo\|.*6 Mo\|1 Yr\|2 Yr\|3 Yr\|5 Yr\|7 Yr\|10 Yr/i;

export const KIND_NAMES: Record<CurveKind, string> = {
  spot: 'spot rates',
  forward: 'forward rates',
  par: 'par yields',
  'discount-factor': 'discount factors',
};

/** A curve's filled cells, and the numbers in them. */
export interface Evidence {
  table: Table;
  listing: Listing;
  points: ReturnType<Listing['points']>;
  numbers: number[];
  options: ReadOptions;
  warnings: Warning[];
}

export type Terms = NonNullable<ReadOptions['terms']>;

export function termsOf({ table, listing, points, numbers, options, warnings }: Evidence): Terms {
  if (options.terms) return options.terms;
  const { termHeading, labels, titles } = listing;
  const { place } = table;
  const bare = points.filter(({ hasUnit }) => !hasUnit).map(({ size }) => size);
  const heading = termHeading?.split('|')[0] ?? '';
  if (bare.length === 0) return 'years';
  if (/month|月/i.test(heading)) return 'months';
  const last = bare.reduce((a, b) => Math.max(a, b));
  if (/\bdays\b/i.test(heading) || last > 12 * LONGEST_YEARS || Math.min(...bare.slice(0, 50)) > 1900) {
    throw new InputError(
      `The terms in ${place} run to ${last}, so they are days or dates. Give them in years or months.`,
      {
        correction: 'curve-terms',
      },
    );
  }
  const question = (cause: string, choices: Partial<Record<Terms, string>>): InputError => {
    const list = Object.entries(choices).map(([value, label]) => ({ value, label }));
    return corrected('curve-terms', ask('terms', cause, 'Which terms do the rates have?', list));
  };
  const words = [heading, ...labels, ...titles].join(' ');
  const isUnnamed = !/year|yr|annual|年/i.test(words) && bare.every(Number.isInteger);
  const isWholeYears = isUnnamed && !termHeading && last % 12 <= 1 && last >= 24;
  if (last > LONGEST_YEARS || (isUnnamed && /monthly/i.test(words)) || (isWholeYears && last >= 72)) {
    throw question(`${place} has rates for ${last} terms, and does not say whether they are years or months.`, {
      months: `months, to ${Number((last / 12).toFixed(1))} years`,
      ...(last <= LONGEST_YEARS && { years: `years, to ${last}` }),
    });
  }
  if (isWholeYears || (isUnnamed && /^(t|n|time|period|step)$/i.test(heading) && last >= 72 && last % 12 === 0)) {
    const message = `${place} gives its terms no unit, so its rates were taken as those of years 1 to ${last}. If they are monthly, set the terms to months.`;
    warnings.push({ code: 'curve-terms', message });
  }
  const atZero = points.findIndex(({ size }) => size === 0);
  const isCounted = bare.every(Number.isInteger) && bare.length === last + 1;
  if (atZero < 0 || !isCounted || numbers[atZero] === 0 || numbers[atZero] === 1) return 'years';
  const cause = `${place} has a rate for term 0, in row ${points[atZero].row}`;
  if (!termHeading || (options.kind ?? kindInHeadings(listing)) === 'forward') {
    throw question(`${cause}, so its rows may be counted from 0.`, {
      'years-from-zero': 'the row numbered 0 is year 1',
      years: 'the row numbered 1 is year 1',
    });
  }
  const message = `${cause}, which was left out. If that row is year 1, set the terms to years counted from 0.`;
  warnings.push({ code: 'curve-terms', message });
  return 'years';
}

function askKind(cause: string, kinds: CurveKind[]): InputError {
  const choices = kinds.map((value) => ({ value, label: KIND_NAMES[value] }));
  return corrected('curve-kind', ask('kind', cause, 'What kind of curve is it?', choices));
}

export function kindOf({ table, listing, points, numbers, options, warnings }: Evidence, terms: Terms): CurveKind {
  const { place, source } = table;
  const falls = numbers.every((value, at) => value > 0 && value < 1.1 && !(value > 1.01 * numbers[at - 1]));
  const areFactors =
    falls && numbers[0] > 0.8 && numbers.at(-1)! < numbers[0] && !points.some(({ cell }) => hasRateMark(cell));
  const inTitles = kindInTitle([...listing.titles, source.sheet ?? ''].join(' '));
  const stated = options.kind ?? kindInHeadings(listing) ?? (areFactors ? undefined : inTitles);
  if (stated) return stated;
  const name = listing.labels.join(' ');
  if (/accumul|cumulative/i.test(name) && numbers.every((value) => value > 0.9)) {
    const message = `${place} holds accumulation factors, not rates. Give 1 divided by each, as discount factors.`;
    throw new InputError(message, { correction: 'curve-kind' });
  }
  if (areFactors && /discount|factor|price|因子/i.test(name) && !/rate/i.test(name)) return 'discount-factor';
  if (areFactors && !listing.labels.some(statedPower)) {
    throw askKind(`The values in ${place} fall from ${numbers[0]}, as discount factors do.`, [
      'discount-factor',
      'spot',
    ]);
  }
  if (TREASURY_TERMS.test(listing.termHeading ?? '')) {
    throw askKind(`${place} is laid out as the US Treasury's par yields are.`, ['par', 'spot']);
  }
  if (/swap/i.test(name) && !options.column)
    throw askKind(`${place} holds swap rates, which are usually par yields.`, ['par', 'spot']);
  if (terms === 'months' && !listing.termHeading) {
    throw askKind(`${place} does not say what its monthly rates are.`, ['forward', 'spot']);
  }
  if (listing.isAcross || /yield|swap|收益率/i.test(name) || points.some(({ hasUnit, size }) => hasUnit && size < 1)) {
    const message = `${place} does not say what kind of curve it holds, so its rates were taken as spot rates. Markets often quote par yields: if these are, set the kind to par.`;
    warnings.push({ code: 'curve-kind', message });
  }
  return 'spot';
}

export function compoundingOf(
  { table, listing, options }: Evidence,
  kind: CurveKind,
  terms: Terms,
  unit: RateUnit,
): Compounding {
  if (unit === 'per-month') return 'monthly';
  const stated =
    options.compounding ?? [...listing.titles, ...listing.labels].map(compoundingNamedIn).findLast(Boolean);
  if (stated) return stated;
  if (kind === 'par' && TREASURY_TERMS.test(listing.termHeading ?? '')) return 'semi-annual';
  if (kind !== 'forward' || terms !== 'months') return 'annual';
  throw ask(
    'compounding',
    `${table.place} does not say how its monthly forward rates compound.`,
    'Which compounding do they have?',
    [
      { value: 'continuous', label: 'continuous' },
      { value: 'annual', label: 'annual effective' },
      { value: 'monthly', label: 'a yearly rate, compounded monthly' },
    ],
  );
}

/** Converts to annual decimal rates. A one-month rate is multiplied by 12, and later compounded monthly. */
export function inCurveUnit(numbers: number[], cells: PlacedCell[], unit: RateUnit): number[] {
  return inUnit(numbers, cells, POWERS[unit]).map((value) =>
    unit === 'factor' ? value - 1 : unit === 'per-month' ? 12 * value : value,
  );
}

export function unitOf(
  { table, listing, points, numbers, options, warnings }: Evidence,
  kind: CurveKind,
  terms: Terms,
): RateUnit {
  if (options.rateUnit) return options.rateUnit;
  const unmarked = numbers.filter((_, at) => !hasRateMark(points[at].cell));
  if (unmarked.length === 0) return 'decimal';
  const sizes = unmarked.map(Math.abs);
  const [smallest, largest] = [sizes.reduce((a, b) => Math.min(a, b)), sizes.reduce((a, b) => Math.max(a, b))];
  if (kind === 'discount-factor') return largest > 50 ? 'percent' : 'decimal';
  const at = numbers.findIndex((value) => Math.abs(value) === largest);
  const question = (units: RateUnit[]): InputError => {
    const labelOf = (unit: RateUnit): string => {
      const [rate] = inCurveUnit([numbers[at]], [points[at]], unit);
      return `${numbers[at]} is ${Number((100 * rate).toPrecision(6))}% a year`;
    };
    const cause = `Row ${points[at].row} of ${table.place} has a rate of ${quoted(points[at].cell)}, whose unit is in doubt.`;
    return ask(
      'rateUnit',
      cause,
      'In which unit are the rates?',
      units.map((value) => ({ value, label: labelOf(value) })),
    );
  };
  const stated = unitOfPower(listing.labels.map(statedPower).findLast(Boolean));
  if (stated === 'percent' && largest < 0.1 && smallest > 0.005) throw question(['decimal', 'percent']);
  if (stated) return stated;
  const isNamedRate = kind === 'spot' && /spot|zero|rate|yield|率/i.test(listing.labels.join());
  if (smallest > 0.97 && largest < 1.15 && !isNamedRate) throw corrected('curve-kind', question(['factor', 'percent']));
  const isForMonths = terms === 'months' && (kind === 'forward' || /monthly/i.test(listing.labels.join()));
  if (isForMonths && largest < 0.008) throw corrected('curve-kind', question(['per-month', 'decimal']));
  // As decimals, a rise from near 0 to over 10% or a rate below -3% is implausible. Such values may be small
  // percentages.
  const isSteep = (largest > 0.1 && smallest < largest / 10) || unmarked.some((value) => value < -0.03);
  if (largest <= LARGEST_DECIMAL && !isSteep) return 'decimal';
  if (listing.titles.some((title) => statedPower(title) === -2)) return 'percent';
  const compounds =
    numbers.length > 4 &&
    numbers.every((value, t) => value >= (numbers[t - 1] ?? 1) && value < 1.1 * (numbers[t - 1] ?? 1));
  if (compounds && !isNamedRate) {
    const message = `The values in ${table.place} rise from ${numbers[0]}, as accumulation factors do. They were taken as rates in percent.`;
    warnings.push({ code: 'curve-kind', message });
  }
  const large = numbers.filter((value) => Math.abs(value) > LARGEST_DECIMAL).length;
  if (large > numbers.length / 2 && largest >= SMALLEST_PERCENTAGE && largest <= 100 * LARGEST_DECIMAL)
    return 'percent';
  if (large === 1 && sizes.length > 2 && sizes.every((size) => size === largest || size < largest / 20)) {
    throw new InputError(
      `Row ${points[at].row} of ${table.place} has a rate of ${quoted(points[at].cell)}, whose unit is in doubt. Write it as the others are.`,
    );
  }
  throw question(
    largest > 100 * LARGEST_DECIMAL
      ? ['basis-points', 'percent']
      : largest > 0.5
        ? ['percent']
        : ['percent', 'decimal'],
  );
}
