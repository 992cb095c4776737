import type { ColumnName, DroppedRow } from '../../import/types.ts';
import { whole } from '../../runtime/format.ts';
import type { DataView, DescribedSeries } from '../../study/data/views.ts';
import { formatName } from '../../study/words/files.ts';
import { capitalised } from '../../study/words/model.ts';
import { type Cell, dateCell, figure, FORMAT } from '../layout/cells.ts';
import { COLOUR } from '../layout/chart.ts';
import { type Column, Report } from '../layout/sheet.ts';
import type { ReturnsSheet } from './returns.ts';
import type { Source } from './source.ts';
import { addTests } from './tests-table.ts';

const MOST_DROPPED_LISTED = 100;
const DROP_REASONS: Record<DroppedRow['reason'], string> = {
  'carried-forward': 'Carried forward',
  spike: 'One-day spike',
  chosen: 'Chosen by the user',
};

const count = (value: number): Cell => figure(value, FORMAT.whole);
const columnName = ({ letter, header }: ColumnName): string => `Column ${letter}${header ? `, "${header}"` : ''}`;
const firstOf = (listed: number, all: number): string | undefined =>
  listed < all ? `${whole(listed)} of the ${whole(all)} are listed.` : undefined;

function addQuality(sheet: Report, { layout, quality, dropped, problems }: DataView): void {
  const { skipped, gaps, spikes, carriedForward } = quality;
  sheet.section('Quality report', 'Of the whole file, before the choice of dates.');
  sheet.facts([
    ['Format', formatName(layout)],
    ['Dates', `${columnName(layout.dateColumn)}, ${layout.dateFormat}`],
    ['Prices', `${columnName(layout.column)}, decimal ${layout.decimal}`],
    [
      'Rows read',
      count(quality.rows),
      `${capitalised(quality.frequency)}, ${quality.first.date} to ${quality.last.date}`,
    ],
    ['Rows skipped', count(skipped.reduce((sum, rows) => sum + rows.count, 0))],
    ['Repeated dates', count(quality.duplicates)],
    ['Carried forward at weekends', count(carriedForward.weekends)],
    ['Carried forward on other days', count(carriedForward.weekdays)],
    ['Gaps', count(gaps.count), firstOf(gaps.longest.length, gaps.count)],
    ['One-day spikes', count(spikes.count), firstOf(spikes.list.length, spikes.count)],
  ]);
  sheet.list(
    problems.map(({ message }) => message),
    'warning',
  );
  sheet.table(skipped, [
    ['Reason for skipping', ({ reason }) => capitalised(reason)],
    ['Rows', (rows) => rows.count, FORMAT.whole],
    ['Row numbers', (rows) => rows.rows.join(', ') + (rows.count > rows.rows.length ? ', …' : '')],
  ]);
  sheet.table(gaps.longest, [
    ['Gap', (_, i) => `Gap ${i + 1}`],
    ['From', ({ from }) => dateCell(from), FORMAT.date],
    ['To', ({ to }) => dateCell(to), FORMAT.date],
    ['Calendar days', ({ calendarDays }) => calendarDays, FORMAT.whole],
  ]);
  sheet.table(spikes.list, [
    ['One-day spike', ({ row }) => `Row ${row}`],
    ['Date', ({ date }) => dateCell(date), FORMAT.date],
    ['Day before', ({ before }) => before, FORMAT.two],
    ['Price', ({ value }) => value, FORMAT.two],
    ['Day after', ({ after }) => after, FORMAT.two],
  ]);
  if (dropped.length === 0) return;
  // Prices carried forward over holidays can run to thousands of rows, and must not crowd out the others.
  const isCarried = ({ reason }: DroppedRow): number => Number(reason === 'carried-forward');
  const listed = dropped.toSorted((a, b) => isCarried(a) - isCarried(b)).slice(0, MOST_DROPPED_LISTED);
  sheet.section('Rows dropped', firstOf(listed.length, dropped.length));
  sheet.table(listed, [
    ['Reason', ({ reason }) => DROP_REASONS[reason]],
    ['Row', ({ row }) => row, FORMAT.serial],
    ['Date', ({ date }) => dateCell(date), FORMAT.date],
    ['Price', ({ value }) => value, FORMAT.two],
  ]);
}

export function dataSheet({ result, data, masthead }: Source, returns?: ReturnsSheet): Report | undefined {
  const summary = result.data;
  if (!summary) return undefined;
  const sheet = new Report('Data', 'Data and its quality', masthead);
  if (returns) {
    const x = returns.dates;
    sheet.chartRow()(
      {
        kind: 'dated',
        title: 'Index level',
        x: {},
        y: { title: 'Close', format: FORMAT.whole },
        series: [{ x, y: returns.closes, colour: COLOUR.blue, stroke: 'thin' }],
      },
      {
        kind: 'dated',
        title: 'Returns',
        x: {},
        y: { title: 'Percent', format: FORMAT.serial },
        series: [{ x, y: returns.returns, colour: COLOUR.blue, stroke: 'thin' }],
      },
    );
  }
  sheet.section('Prices used');
  sheet.facts([
    ['File', summary.file],
    ['Prices', count(summary.prices), capitalised(summary.frequency)],
    ['First date', dateCell(summary.firstDate)],
    ['Last date', dateCell(summary.lastDate)],
    ['Last close', figure(summary.lastClose, FORMAT.two)],
    ['Years of history', figure(summary.years, FORMAT.one)],
    ['Historical drift', figure(summary.annualReturn, FORMAT.percent), 'A year'],
    ['Rows dropped', count(summary.droppedRows)],
  ]);
  if (!data) return sheet;

  sheet.section('Statistics');
  const statistics = [
    ['Mean', 'mean'],
    ['Standard deviation', 'deviation'],
    ['Minimum', 'minimum'],
    ['Median', 'median'],
    ['Maximum', 'maximum'],
    ['Skewness', 'skewness'],
    ['Excess kurtosis', 'excessKurtosis'],
  ] as const;
  sheet.table(data.series, [
    ['Series', ({ label, unit }) => `${label} (${unit})`],
    ['Count', ({ description }) => description.observations, FORMAT.whole],
    ...statistics.map(([heading, key]): Column<DescribedSeries> => [
      heading,
      (each) => each.description[key],
      FORMAT.four,
    ]),
  ]);
  addTests(sheet, 'Tests on the returns', data.series[0].description);
  addQuality(sheet, data);
  return sheet;
}
