// One policy on one path, as a chart.
import type { PolicySheet } from '../../../core/reserving/sheet-types.ts';
import type { Series } from '../../charts/index.ts';
import { isFund } from '../../products/sheet-columns.ts';

const MOST_LINES = 5;
const COLOURS = [1, 3, 2, 5, 6];

/** A column from its opening row on. */
export function valuesOf({ columns, rows }: PolicySheet, key: string): number[] {
  const place = columns.findIndex((column) => column.key === key);
  return rows.map((row) => row[place]);
}

/** The amounts that the product carries from month to month: its fund and its guarantees. Without any, the loss so far. */
export function traceSeries(sheet: PolicySheet): Series[] {
  const x = valuesOf(sheet, '@years');
  const balances = sheet.columns
    .filter(({ role, unit, start }) => role === 'product' && unit === 'amount' && start)
    .filter(({ key }) => valuesOf(sheet, key).some(Boolean))
    .slice(0, MOST_LINES);
  return (balances.length > 0 ? balances : sheet.columns.slice(-1)).map((column, place, all) => ({
    label: column.label.replace(/^Closing (.)/, (_, initial: string) => initial.toUpperCase()),
    x,
    y: valuesOf(sheet, column.key),
    colour: isFund(column) ? 0 : COLOURS[all.slice(0, place).filter((other) => !isFund(other)).length],
    dashed: !isFund(column),
  }));
}
