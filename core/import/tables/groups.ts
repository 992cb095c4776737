// Long tables, in which each age or term comes once for every sex, year, date or name.
import { type Cell, isEmpty, textOf } from './cells.ts';
import type { Column } from './columns.ts';
import type { Entry } from './numbered-table.ts';
import { looseNumber } from './numbers.ts';

export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  return [...Map.groupBy(items, keyOf).values()];
}

/** The columns that distinguish rows with the same `position`: those with recurring words or whole numbers. */
export function keyColumns(entries: Entry[], columns: Column[], position: (entry: Entry) => number): Column[] {
  const atEachPosition = groupedBy(entries, position);
  if (entries.length < 1.25 * atEachPosition.length) return [];
  const mostRepeats = atEachPosition.reduce((most, group) => Math.max(most, group.length), 0);
  const isLabel = (cell: Cell): boolean => !isEmpty(cell) && !(Math.abs(looseNumber(cell)) % 1 > 0);
  return columns.filter(({ index }) => {
    const text = ({ cells }: Entry): string => textOf(cells[index]);
    const values = groupedBy(entries, text);
    return (
      values.length <= mostRepeats &&
      values.every(([{ cells }]) => isLabel(cells[index])) &&
      atEachPosition.some((group) => group.some((entry) => text(entry) !== text(group[0])))
    );
  });
}
