// The workbook's renderer of a neutral report.
import { headingOf } from '../../report/blocks.ts';
import { cellText, withFullStop } from '../../report/formats.ts';
import type * as Neutral from '../../report/types.ts';
import { address, type Cell, dateCell, excelFormat, type Look, type Range } from './cells.ts';
import { officeChart } from './report-chart.ts';
import { CHART_ROWS, type Column, type Listing, type Report, sumOf } from './sheet.ts';

const TONES: Record<Neutral.Tone, Look> = { pass: 'passed', warn: 'doubtful', fail: 'failed' };
const TEXT_LOOKS = { ...TONES, note: 'note', warn: 'warning' } as const;

function cellOf(cell: Neutral.Cell, column: Neutral.Column, marked?: boolean): Cell {
  const { value, tone, flag } = cell;
  const format = cell.format ?? column.format;
  const look = (tone && TONES[tone]) ?? (flag && TONES[flag.tone]) ?? (marked ? 'strong' : undefined);
  if (format?.kind === 'date' && typeof value === 'string') return { ...dateCell(value), look };
  return { value: flag ? cellText(cell, column) : value, format: format && excelFormat(format), look };
}

export function columnsOf({ columns }: Neutral.Table): Column<Neutral.Row>[] {
  return columns.map((column, i) => [
    headingOf(column),
    ({ cells, marked }, place, row) => {
      const cell = cellOf(cells[i], column, marked);
      if (!column.isChange || typeof cell.value !== 'number') return cell;
      return { ...cell, formula: `${address(row, i - 1)}-${address(row - place, i - 1)}` };
    },
    column.format && excelFormat(column.format),
  ]);
}

/** A total is written as a SUM formula if it equals the sum of its column. */
function totalOf(stated: Cell, column: Range): Cell {
  const { value, formula } = sumOf(column);
  const isSum =
    typeof stated.value === 'number' && Math.abs(stated.value - Number(value)) <= 1e-12 * Math.abs(stated.value);
  return isSum ? { ...stated, formula } : stated;
}

/** Gives the cells of each column, for formulas to refer to. */
export function addTable(sheet: Report, table: Neutral.Table): Range[] {
  const ranges = sheet.table(table.rows, columnsOf(table));
  if (table.totals && ranges.length > 0) {
    sheet.total(table.totals.map((cell, i) => totalOf(cellOf(cell, table.columns[i]), ranges[i])));
  }
  return ranges;
}

export function addBlock(sheet: Report, block: Neutral.Block, chartData: Listing): void {
  switch (block.kind) {
    case 'table':
      return void addTable(sheet, block);
    case 'figures':
      return sheet.facts(
        block.figures.map(({ label, value, format, unit, note, primary }) => [
          unit ? `${label}, ${unit}` : label,
          { ...cellOf({ value }, { label, format }), look: primary ? 'headline' : undefined },
          note,
        ]),
      );
    case 'facts':
      return sheet.facts(block.facts.map(({ label, text, tone }) => [label, cellOf({ value: text, tone }, { label })]));
    case 'text': {
      const look = block.tone && TEXT_LOOKS[block.tone];
      return block.sentences.length > 1 ? sheet.list(block.sentences, look) : sheet.text(block.sentences[0], look);
    }
    case 'chart': {
      const rows = block.horizontal ? 9 + Math.ceil(1.3 * (block.x.categories?.length ?? 0)) : CHART_ROWS;
      return sheet.chartRow(rows)(officeChart(block, chartData));
    }
  }
}

/** Two charts of half the width stand side by side. The figures behind its charts go to `chartData`. */
export function addReport(sheet: Report, sections: Neutral.Report, chartData: Listing): void {
  for (let place = 0; place < sections.length; place++) {
    const pair = sections.slice(place, place + 2);
    const charts = pair.flatMap(({ half, blocks: [only, more] }) =>
      half && only.kind === 'chart' && !more ? only : [],
    );
    if (charts.length === 2) {
      const notes = pair.flatMap(({ title, subtitle }) => (subtitle ? `${title}. ${withFullStop(subtitle)}` : []));
      sheet.section(pair.map(({ title }) => title).join('; '), notes.join(' '));
      sheet.chartRow()(...charts.map((chart) => officeChart(chart, chartData)));
      place++;
      continue;
    }
    const [{ title, subtitle, blocks }] = pair;
    sheet.section(title, subtitle && withFullStop(subtitle));
    for (const block of blocks) addBlock(sheet, block, chartData);
  }
}
