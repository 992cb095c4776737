// One policy on one path, as a chart.
import { namesIn } from '../../../core/formula/tree.ts';
import type { PolicySheet } from '../../../core/reserving/sheet-types.ts';
import type { Series } from '../../charts/index.ts';
import { isFund } from '../../products/sheet-columns.ts';

const GUARANTEES = ['@maturityBenefit', '@deathBenefit'];
const COLOURS = [0, 1, 3, 2, 5];

/** A column's values, from month 0 on. */
export function valuesOf({ columns, rows }: PolicySheet, key: string): number[] {
  const place = columns.findIndex((column) => column.key === key);
  return rows.map((row) => row[place]);
}

/** A line for each amount carried from month to month, and a level line for each guarantee that has no such column. */
export function traceSeries(sheet: PolicySheet): Series[] {
  const x = valuesOf(sheet, '@years');
  const carried = sheet.columns.filter(({ role, unit, start }) => role === 'product' && unit === 'amount' && start);
  const starts = carried.flatMap(({ start }) => namesIn(start!));
  const levels = sheet.terms.filter(({ key }) => GUARANTEES.includes(key) && !starts.includes(key));
  const lines = [
    ...carried.map((column) => ({
      label: column.label.replace(/^Closing (.)/, (_, initial: string) => initial.toUpperCase()),
      y: valuesOf(sheet, column.key),
      dashed: !isFund(column),
    })),
    ...levels.map(({ label, value }) => ({ label: `${label} today`, y: x.map(() => Number(value)), dashed: true })),
  ].filter(({ y }) => y.some(Boolean));
  const { label, key } = sheet.columns.at(-1)!;
  if (lines.length === 0) return [{ label, x, y: valuesOf(sheet, key), colour: 0 }];
  return lines
    .sort((a, b) => Number(a.dashed) - Number(b.dashed))
    .slice(0, COLOURS.length)
    .map((line, place) => ({ ...line, x, colour: COLOURS[place] }));
}
