// Builders for reports. Entries that are false, null or undefined are left out, so `shown && block` works.
import { written } from './formats.ts';
import type {
  Block,
  Cell,
  Column,
  Fact,
  Facts,
  Figure,
  Figures,
  Format,
  Section,
  Table,
  Text,
  Value,
} from './types.ts';

export type Optional<Item> = Item | false | null | undefined;

export interface ColumnOf<Item> extends Column {
  value: (item: Item, place: number) => Value | Cell;
}

interface TableOptions<Item> extends Pick<Table, 'sortable' | 'folded'> {
  marked?: (item: Item, place: number) => boolean;
  totals?: (Value | Cell)[];
}

export function present<Item>(items: readonly Optional<Item>[]): Item[] {
  return items.filter((item): item is Item => Boolean(item));
}

function toCell(content: Value | Cell): Cell {
  return typeof content === 'object' && content !== null ? content : { value: content };
}

export function table<Item>(
  label: string,
  items: readonly Item[],
  columns: Optional<ColumnOf<Item>>[],
  { marked, totals, ...options }: TableOptions<Item> = {},
): Table {
  const kept = present(columns);
  return {
    kind: 'table',
    label,
    columns: kept.map(({ value, ...column }) => column),
    rows: items.map((item, place) => ({
      cells: kept.map(({ value }) => toCell(value(item, place))),
      marked: marked?.(item, place),
    })),
    totals: totals?.map(toCell),
    ...options,
  };
}

export function figures(...list: Optional<Figure>[]): Figures {
  return { kind: 'figures', figures: present(list) };
}

export function withError(
  label: string,
  { value, standardError }: { value: number; standardError: number },
  format: Format,
  unit?: string,
): Figure {
  return { label, value, format, unit, note: `Standard error ${written(standardError, format)}` };
}

export function facts(list: readonly Optional<Fact>[]): Facts {
  return { kind: 'facts', facts: present(list) };
}

export function text(sentences: string | readonly Optional<string>[], tone?: Text['tone']): Text {
  return { kind: 'text', sentences: present([sentences].flat()), tone };
}

export function outcome(passed: boolean, [good, bad]: [string, string] = ['Pass', 'Fail']): Cell {
  return passed ? { value: good, tone: 'pass' } : { value: bad, tone: 'fail' };
}

/** Puts a block into the report for signing too. */
export function essential(block: Block): Block {
  return { ...block, essential: true };
}

function isFilled(block: Block): boolean {
  switch (block.kind) {
    case 'table':
      return block.rows.length > 0;
    case 'figures':
      return block.figures.length > 0;
    case 'facts':
      return block.facts.length > 0;
    case 'text':
      return block.sentences.length > 0;
    case 'chart':
      return block.series.some(({ x }) => x.length > 0);
  }
}

/** A list of one section, or of none where all its blocks are empty. Spread it into a report. */
export function section(heading: string | Omit<Section, 'blocks'>, ...blocks: Optional<Block>[]): Section[] {
  const filled = present(blocks).filter(isFilled);
  return filled.length > 0 ? [{ ...(typeof heading === 'string' ? { title: heading } : heading), blocks: filled }] : [];
}

/** A column's heading on one line: "CTE: Standard error". */
export function headingOf({ group, label }: Column): string {
  return group ? `${group}: ${label}` : label;
}

/** Spans of adjacent columns that share a group heading. */
export function headerGroups(columns: readonly { group?: string }[]): { label?: string; span: number }[] {
  const groups: { label?: string; span: number }[] = [];
  for (const { group } of columns) {
    const last = groups.at(-1);
    if (last && last.label === group) last.span++;
    else groups.push({ label: group, span: 1 });
  }
  return groups;
}
