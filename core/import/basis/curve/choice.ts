// Picks one curve of a sheet: by its name, and then by its date.
import { daysBetween, fromDayNumber, STALE_DAYS } from '../../../market/calendar.ts';
import type { IsoDate } from '../../../market/types.ts';
import type { CurveKind } from '../../../reserving/basis/curves.ts';
import { InputError, type Warning } from '../../../runtime/problems.ts';
import { readDates } from '../../dates/date-column.ts';
import { quoted, shortened, type Table } from '../../tables/cells.ts';
import { ask, plainChoices } from '../../tables/choices.ts';
import { columnsNamed } from '../../tables/columns.ts';
import { keyOf, wordsOf } from '../../tables/headings.ts';
import type { ReadOptions } from '../../types.ts';
import { groupedBy } from '../../tables/groups.ts';
import type { Listing } from './listings.ts';
import { kindNamedIn } from './terms.ts';

export function kindInHeadings({ labels }: Listing): CurveKind | undefined {
  return labels.map(kindNamedIn).findLast(Boolean);
}

/** The chosen series: the curves that share one name and differ in date. */
export function chooseSeries({ place }: Table, listings: Listing[], { column, kind }: ReadOptions): Listing[] {
  const all = groupedBy(listings, (listing) => (listing.date ? listing.labels.join('\n') : listing));
  const firsts = all.map(([first]) => first);
  const nameOf = ({ labels }: Listing): string => [...new Set(labels)].join(' ');
  const preferences = [
    (listing: Listing) => kindInHeadings(listing) === (kind ?? 'spot'),
    (listing: Listing) => !kindInHeadings(listing) && !/\b(factor|swap)\b|因子/.test(wordsOf(nameOf(listing))),
    () => true,
  ];
  const byWholeName = firsts.filter((listing) => column !== undefined && keyOf(nameOf(listing)) === keyOf(column));
  const named = column === undefined ? firsts : byWholeName.length > 0 ? byWholeName : columnsNamed(firsts, column);
  const likely = preferences.map((test) => named.filter(test)).find((found) => found.length > 0) ?? [];
  if (likely.length === 1) return all[firsts.indexOf(likely[0])];
  const offered = likely.length > 0 ? likely : firsts;
  const namesakes = new Map(groupedBy(firsts, nameOf).map((group) => [nameOf(group[0]), group.length]));
  throw ask(
    'column',
    `${place} has ${likely.length > 0 ? `${likely.length} curves` : `no curve "${column}"`}.`,
    'Which curve should be read?',
    offered.map((listing) => {
      const name = nameOf(listing);
      return name && namesakes.get(name) === 1
        ? { value: name, label: name }
        : { value: listing.letter, label: shortened(name) || listing.place };
    }),
  );
}

export interface DatedChoice {
  listing: Listing;
  date?: IsoDate;
  /** Why this date was chosen. */
  reason?: string;
  warnings: Warning[];
}

/** The date asked for; or else the last up to the valuation date; or else the newest. */
export function chooseDate(table: Table, series: Listing[], options: ReadOptions): DatedChoice {
  const { place } = table;
  const { date: wanted, valuationDate } = options;
  if (!series[0].date) {
    if (!wanted) return { listing: series[0], warnings: [] };
    throw new InputError(`The curve in ${place} has no date. Remove the date.`, { field: 'date' });
  }
  const cells = series.map(({ date }) => date!);
  const column = readDates(
    cells.map(({ cell }) => cell),
    Uint32Array.from(cells, ({ row }) => row),
    table,
    options,
  );
  const unread = cells.find((_, at) => Number.isNaN(column.days[at]));
  if (unread) throw new InputError(`Row ${unread.row} of ${place} has ${quoted(unread.cell)} for a date. Correct it.`);
  const dates = Array.from(column.days, fromDayNumber);
  const newestFirst = [...new Set(dates)].sort().reverse();
  const limit = wanted ?? (series.length > 1 ? valuationDate : undefined);
  const date = newestFirst.find((each) => !limit || each <= limit);
  if (!date || (wanted && date !== wanted)) {
    const cause = wanted ? `no curve for ${wanted}` : `no curve up to the valuation date, ${valuationDate}`;
    const nearest = newestFirst.toSorted((a, b) => Math.abs(daysBetween(a, limit!)) - Math.abs(daysBetween(b, limit!)));
    throw ask('date', `${place} has ${cause}.`, 'Which date should be read?', plainChoices(nearest.slice(0, 5)));
  }
  const [listing, twin] = series.filter((_, at) => dates[at] === date);
  const cellsOf = (each: Listing): string => JSON.stringify(each.points().map(({ cell }) => cell));
  if (twin && cellsOf(twin) !== cellsOf(listing)) {
    throw new InputError(`${place} has two curves for ${date}, in ${listing.place} and ${twin.place}. Keep one.`);
  }
  const age = valuationDate ? daysBetween(date, valuationDate) : 0;
  const message = `The curve in ${place} is that of ${date}, ${Math.abs(age)} days ${age > 0 ? 'before' : 'after'} the valuation date. Use a curve of ${valuationDate}.`;
  const reason = wanted ? 'as chosen' : valuationDate ? 'the last up to the valuation date' : 'the newest';
  return {
    listing,
    date,
    reason: series.length > 1 ? `${reason}, of ${newestFirst.length} dates` : undefined,
    warnings: [...column.warnings, ...(Math.abs(age) > STALE_DAYS ? [{ code: 'curve-date', message }] : [])],
  };
}
