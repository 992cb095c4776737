import type { QualityReport, SeriesLayout } from '../../import/types.ts';
import type { SeriesDescription } from '../../market/describe.ts';
import { counted, fixed, pValue, significant, whole } from '../../runtime/format.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { DescribedSeries } from '../../study/data/views.ts';
import { formatName } from '../../study/words/files.ts';
import { type Block, report, table, titled, warningsBlock } from './text.ts';

function fileBlock(layout: SeriesLayout, quality: QualityReport): Block {
  const { rows, first, last, frequency, gaps, carriedForward, spikes, skipped } = quality;
  const column = ({ letter, header }: SeriesLayout['column']): string => (header ? `${letter}, "${header}"` : letter);
  const [longest] = gaps.longest;
  const facts = [
    ['Format', formatName(layout)],
    ['Dates', `column ${column(layout.dateColumn)}, ${layout.dateFormat}`],
    ['Prices', `column ${column(layout.column)}, decimal ${layout.decimal}`],
    ['Rows read', `${whole(rows)}, ${frequency}`],
    ['First', `${first.date}  ${first.value}`],
    ['Last', `${last.date}  ${last.value}`],
    ['Gaps', whole(gaps.count) + (longest ? `, the longest from ${longest.from} to ${longest.to}` : '')],
    ['Repeated dates', whole(quality.duplicates)],
    [
      'Carried forward',
      `${counted(carriedForward.weekends, 'weekend day')}, ${counted(carriedForward.weekdays, 'other day')}`,
    ],
    ['One-day spikes', [whole(spikes.count), ...spikes.list.slice(0, 6).map(({ date }) => date)].join(', ')],
    ...skipped.map(({ count, reason, rows: numbers }) => [
      'Skipped',
      `${counted(count, 'row')}: ${reason} (${numbers.slice(0, 6).join(', ')}${count > 6 ? ', …' : ''})`,
    ]),
  ];
  return titled('File', table(facts, 2));
}

function statisticsBlock(series: DescribedSeries[]): Block {
  const rows = series.map(
    ({ label, unit, description: { observations, mean, deviation, minimum, maximum, skewness, excessKurtosis } }) => [
      `${label} (${unit})`,
      whole(observations),
      ...[mean, deviation, minimum, maximum, skewness, excessKurtosis].map((figure) => significant(figure)),
    ],
  );
  const headings = ['', 'Count', 'Mean', 'Deviation', 'Minimum', 'Maximum', 'Skewness', 'Excess kurtosis'];
  return titled('Statistics', rows.length > 0 ? table([headings, ...rows]) : []);
}

function testsBlock({ jarqueBera, adf, ljungBox, ljungBoxSquares, archLm }: SeriesDescription): Block {
  const tests = [
    jarqueBera && { ...jarqueBera, name: 'Jarque-Bera' },
    adf && { ...adf, name: `ADF, ${adf.terms}, ${counted(adf.lags, 'lag')}` },
    ljungBox && { ...ljungBox, name: 'Ljung-Box' },
    ljungBoxSquares && { ...ljungBoxSquares, name: 'Ljung-Box on squares' },
    archLm && { ...archLm, name: `ARCH-LM, ${counted(archLm.lags, 'lag')}` },
    archLm && { ...archLm.f, name: 'ARCH-LM, F form', reading: '' },
  ].filter((test) => test !== null);
  const lines = table([
    ['', 'Statistic', 'p-value'],
    ...tests.map((test) => [test.name, fixed(test.statistic, 2), pValue(test.pValue)]),
  ]);
  return titled(
    'Tests on the returns',
    tests.length > 0 ? lines.map((line, i) => `${line}  ${tests[i - 1]?.reading ?? ''}`.trimEnd()) : [],
  );
}

export function inspectionReport(
  name: string,
  layout: SeriesLayout,
  quality: QualityReport,
  series: DescribedSeries[],
  warnings: Warning[],
): string {
  return report([
    [name],
    fileBlock(layout, quality),
    warningsBlock(warnings),
    statisticsBlock(series),
    series[0] && testsBlock(series[0].description),
  ]);
}
