// A policy's sheet as the columns of a table.
import { GIVENS } from '../../core/products/givens.ts';
import type { PolicySheet, SheetColumn } from '../../core/reserving/sheet-types.ts';
import { amount, fixed, percent, whole } from '../../core/runtime/format.ts';
import { CASH_FLOW_NAMES } from '../../core/study/words/products.ts';
import { scaleOf } from '../charts/index.ts';
import type { Column } from '../components/index.ts';

/** A column with its place in a row, and its values from month 1. */
export type FilledColumn = SheetColumn & { place: number; values: number[] };

const GROUPS = { given: 'Path and basis', product: 'One policy in force today', value: 'Value of all the policies' };

export function filledColumns({ columns, rows }: PolicySheet): FilledColumn[] {
  return columns.map((column, place) => ({ ...column, place, values: rows.slice(1).map((row) => row[place]) }));
}

/** Leaves out uninformative columns: all zeros, a factor that stays at 1, or a working that a later column repeats. */
export function tellingColumns(columns: FilledColumn[]): FilledColumn[] {
  const isRepeated = ({ place, values, unit }: FilledColumn): boolean =>
    columns
      .slice(place + 1)
      .some(
        (later) =>
          later.role === 'product' && later.unit === unit && later.values.every((value, row) => value === values[row]),
      );
  return columns.filter((column) => {
    const { role, name, values, cashFlow, start, unit, formula } = column;
    if (role === 'value') return true;
    if (role === 'given') return !formula && name !== 'years' && values.some(Boolean);
    if (cashFlow || start) return values.some(Boolean);
    const isIdle = values.every((value) => value === 0) || (unit !== 'amount' && values.every((value) => value === 1));
    return !isIdle && !isRepeated(column);
  });
}

/** The column that starts from the policy's fund. */
export function isFund({ start }: SheetColumn): boolean {
  return start?.kind === 'name' && start.name === '@fund';
}

function hintOf({ name, text, cashFlow, role }: SheetColumn): string | undefined {
  if (text) return `${name} = ${text}${cashFlow ? `\nCash flow: ${CASH_FLOW_NAMES[cashFlow].toLowerCase()}` : ''}`;
  return role === 'given' && Object.hasOwn(GIVENS, name) ? `${name}: ${GIVENS[name].help}` : undefined;
}

function formatOf({ unit, values }: FilledColumn): (value: number) => string {
  const scale = scaleOf(values);
  if (unit === 'amount') return (value) => amount(value, scale);
  if (unit === 'percent') return (value) => percent(value, 3);
  return values.every(Number.isInteger) ? whole : (value) => fixed(value, scale < 0.01 ? 6 : 4);
}

/** `byName` heads each column with its name in the formulas. Month 0 is blank except in columns with a start value. */
export function tableColumns(sheet: PolicySheet, columns: FilledColumn[], byName = false): Column<number[]>[] {
  return columns.map((column) => {
    const { place, role, name, label, start } = column;
    return {
      label: byName && (role === 'product' || Object.hasOwn(GIVENS, name)) ? name : label,
      group: byName || place === 0 ? undefined : GROUPS[role],
      hint: hintOf(column),
      value: (row) => (row === sheet.rows[0] && place > 0 && !start ? '' : row[place]),
      format: formatOf(column),
    };
  });
}
