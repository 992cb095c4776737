// A long table of paths, with a row for each path and month.
import { whole } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import { groupedBy } from '../tables/groups.ts';
import { looksLikeDate } from '../dates/date-text.ts';
import { filledWidth, type Table, textOf } from '../tables/cells.ts';
import { ask, WrongTable } from '../tables/choices.ts';
import { columnChoices, columnsNamed, columnsUnder, describeColumn } from '../tables/columns.ts';
import { keyOf } from '../tables/headings.ts';
import type { Entry } from '../tables/numbered-table.ts';
import { looksLikeNumber } from '../tables/numbers.ts';
import type { ReadOptions } from '../types.ts';
import { checkMonthly, type Grid, numberIn, ofOneAsset, PATH_HEADING, TIME_HEADING, timesOf } from './grid.ts';

export function longGrid(table: Table, heading: number, body: Entry[], options: ReadOptions): Grid {
  const columns = columnsUnder(table.rows, [heading], heading, filledWidth(table.rows[heading]));
  const path = columns.find(({ header }) => PATH_HEADING.test(keyOf(header)))!;
  const times = columns.filter(({ header }) => TIME_HEADING.test(keyOf(header)));
  const time = times.find(({ header }) => !/year/i.test(header)) ?? times[0];
  const others = columns.filter((column) => column !== path && !times.includes(column) && column.header !== '');
  const values = others.filter(({ index }) => body.slice(0, 3).some(({ cells }) => looksLikeNumber(cells[index])));
  const names = others.find((column) => !values.includes(column) && !looksLikeDate(body[0].cells[column.index]));
  const isNamedByRow = names !== undefined && values.length === 1;
  const entries = isNamedByRow ? ofOneAsset(table, body, names.index, options.column) : body;
  const named = options.column === undefined || isNamedByRow ? values : columnsNamed(values, options.column);
  if (values.length === 0) throw new WrongTable(`${table.place} has paths and times, but no column of values.`);
  if (named.length !== 1) {
    const cause = `${table.place} has ${named.length > 1 ? `paths of ${named.length} series` : `no series "${options.column}"`}.`;
    throw ask('column', cause, 'Which series should be read?', columnChoices(values, columns));
  }
  const groups = groupedBy(entries, ({ cells }) => cells[path.index]);
  const { times: firstTimes, areDays } = timesOf(table, groups[0], time.index, options);
  const timeOf = new Map(groups[0].map(({ cells }, at) => [cells[time.index], firstTimes[at]]));
  const sorted = firstTimes.toSorted((a, b) => a - b);
  checkMonthly(table, sorted, time.header, areDays);
  const stepOf = new Map(sorted.map((each, step) => [each, step]));
  const placeOf = (at: number): string => `Path ${textOf(groups[at][0].cells[path.index])}`;
  const paths = groups.map((group, at) => {
    const row = new Float64Array(sorted.length).fill(NaN);
    for (const entry of group)
      row[stepOf.get(timeOf.get(entry.cells[time.index])!) ?? -1] = numberIn(table, entry, named[0].index, options);
    if (group.length === sorted.length && !row.includes(NaN)) return row;
    throw new InputError(
      `${placeOf(at)} of ${table.place} does not have the ${whole(sorted.length)} times of the first path. Give every path the same.`,
    );
  });
  const series = isNamedByRow ? textOf(entries[0].cells[names.index]) : named[0].header;
  const layout = `A row for each path and month, from ${describeColumn(named[0])}${isNamedByRow ? ` for "${series}"` : ''}`;
  return { paths, placeOf, layout, heading: series };
}
