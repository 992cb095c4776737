import {
  AlignmentType,
  BorderStyle,
  type ITableCellOptions,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  WidthType,
} from 'docx';
import { headerGroups } from '../report/blocks.ts';
import { cellText } from '../report/formats.ts';
import type * as Neutral from '../report/types.ts';
import { COLOUR } from '../workbook/layout/chart.ts';
import { MUTED, RULE } from '../workbook/layout/looks.ts';
import { type Lettering, runsOf, TEXT_WIDTH, TONE_COLOURS } from './text.ts';

/** A table of up to this many rows is never split between pages. */
const MOST_ROWS_KEPT_TOGETHER = 14;
/** In characters: the most that a column of text asks for, and the margins of a cell. */
const WIDEST = { text: 34, prose: 80 };
const PADDING = 2.5;
const HEADING_FILL = 'E6ECF3';
const FAILURE_FILL = 'FCEBE9';

interface Content extends Lettering {
  text: string;
  isRight?: boolean;
  span?: number;
  fill?: string;
}

interface Line {
  cells: Content[];
  isHeading?: boolean;
  /** In twips. */
  height?: number;
}

function cellOf(
  { text, isRight, span, fill, ...lettering }: Content,
  keepNext: boolean,
  isHeading?: boolean,
): TableCell {
  const alignment = span && span > 1 ? AlignmentType.CENTER : isRight ? AlignmentType.RIGHT : AlignmentType.LEFT;
  const options: ITableCellOptions = {
    children: [new Paragraph({ style: 'TableText', alignment, keepNext, children: runsOf(text, lettering) })],
    columnSpan: span,
    shading: fill ? { fill } : undefined,
    verticalAlign: isHeading ? 'bottom' : 'top',
    borders: { bottom: { style: BorderStyle.SINGLE, size: 4, color: RULE } },
  };
  return new TableCell(options);
}

/** `shares` are the columns' relative widths. */
function gridOf(lines: Line[], shares: number[]): Table {
  const total = shares.reduce((sum, share) => sum + share, 0);
  const isShort = lines.length <= MOST_ROWS_KEPT_TOGETHER;
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: TEXT_WIDTH, type: WidthType.DXA },
    columnWidths: shares.map((share) => Math.floor((TEXT_WIDTH * share) / total)),
    borders: TableBorders.NONE,
    margins: { top: 40, bottom: 40, left: 80, right: 80 },
    rows: lines.map(({ cells, isHeading, height }, row) => {
      const keepNext = row < lines.length - 1 && (isShort || Boolean(isHeading));
      return new TableRow({
        children: cells.map((content) => cellOf(content, keepNext, isHeading)),
        tableHeader: isHeading,
        cantSplit: true,
        height: height ? { value: height, rule: 'atLeast' } : undefined,
      });
    }),
  });
}

const heading = (text: string, more?: Partial<Content>): Content => ({
  ...{ text, bold: true, color: COLOUR.navy, fill: HEADING_FILL },
  ...more,
});

/** Columns of figures and single words get the width that they need. Text columns share the rest. */
function sharesOf({ columns }: Neutral.Table, body: Line[], room: number): number[] {
  const longest = (texts: string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
  const sizes = columns.map(({ label, format, prose }, i) => {
    const texts = body.map(({ cells }) => cells[i]?.text ?? '');
    // Headings are bold, and so a little wider.
    const headings = label.split(' ').map((word) => `${word} `);
    const words = [...headings, ...(format ? texts : texts.flatMap((text) => text.split(' ')))];
    const least = Math.min(longest(words), WIDEST.text) + PADDING;
    return { least, extra: Math.max(0, Math.min(longest(texts), WIDEST[prose ? 'prose' : 'text']) + PADDING - least) };
  });
  const [least, extra] = (['least', 'extra'] as const).map((key) => sizes.reduce((sum, size) => sum + size[key], 0));
  const granted = Math.min(1, Math.max(0, room - least) / (extra || 1));
  return sizes.map((size) => size.least + granted * size.extra);
}

export function tableOf(table: Neutral.Table): Table {
  const { columns, rows, totals } = table;
  const lineOf = (cells: Neutral.Cell[], bold?: boolean): Line => {
    const hasFailed = cells.some(({ tone }) => tone === 'fail');
    return {
      cells: columns.map((column, i) => {
        const cell = cells[i] ?? { value: undefined };
        const tone = cell.tone ?? cell.flag?.tone;
        const look = { bold: bold || tone === 'fail', color: tone && TONE_COLOURS[tone] };
        return {
          text: cellText(cell, column),
          isRight: Boolean(column.format),
          fill: hasFailed ? FAILURE_FILL : undefined,
          ...look,
        };
      }),
    };
  };
  const body = [...rows.map(({ cells, marked }) => lineOf(cells, marked)), ...(totals ? [lineOf(totals, true)] : [])];
  const groups = headerGroups(columns).map(({ label = '', span }) => heading(label, { span }));
  const headings = [
    ...(columns.some(({ group }) => group) ? [groups] : []),
    columns.map(({ label, format }) => heading(label, { isRight: Boolean(format) })),
  ];
  // A line holds about this many digits of the usual size, even where a wider font stands in for Calibri. A table that needs more is set smaller.
  const room = 88;
  const shares = sharesOf(table, body, room);
  const needed = shares.reduce((sum, share) => sum + share, 0);
  const size = needed > room + 1 ? Math.max(10, Math.floor((18 * room) / needed)) : undefined;
  const lines = [...headings.map((cells) => ({ cells, isHeading: true })), ...body];
  return gridOf(
    lines.map((line) => ({ ...line, cells: line.cells.map((cell) => ({ ...cell, size })) })),
    shares,
  );
}

export function factsOf({ facts }: Neutral.Facts): Table {
  const lines = facts.map(({ label, text, tone }) => ({
    cells: [
      { text: label, color: MUTED },
      { text, color: tone && tone !== 'pass' ? TONE_COLOURS[tone] : undefined },
    ],
  }));
  return gridOf(lines, [1, 3.6]);
}

export function signOffOf(signers: string[]): Table {
  const blank = { text: '' };
  return gridOf(
    [
      { cells: ['Role', 'Name', 'Signature', 'Date'].map((text) => heading(text)), isHeading: true },
      ...signers.map((text) => ({ cells: [{ text }, blank, blank, blank], height: 680 })),
    ],
    [2, 3, 4, 2],
  );
}
