// A formula in a mapping, worked out for each row. It sees the cells as Excel would: a date is a serial number, 2% is 0.02.
import { checkFormula, placeOf } from '../../formula/check.ts';
import { evaluate, type Value } from '../../formula/evaluate.ts';
import { parseFormula } from '../../formula/parse.ts';
import { allParts, type Formula, FormulaError, namesIn } from '../../formula/tree.ts';
import { InputError } from '../../runtime/problems.ts';
import { looksLikeDate } from '../dates/date-text.ts';
import { SERIAL_OF_1970 } from '../dates/days.ts';
import { type Cell, spreadSample, textOf } from '../tables/cells.ts';
import { decimalMarkOf, parseNumber } from '../tables/numbers.ts';
import { Fault, isLeftBlank, saysForLife } from './cells.ts';
import { dateOrderOf, parseDateCell } from './dates.ts';
import type { PolicyLayout } from './layout.ts';
import { columnCalled } from './mapping.ts';
import type { PolicyRows } from './rows.ts';
import type { ExtractOptions, ExtractSetting, FileColumn, Source } from './types.ts';

/** The policy file that a formula takes its operands from. */
interface FormulaInput {
  layout: PolicyLayout;
  rows: PolicyRows;
  options: ExtractOptions;
  setting: ExtractSetting;
  cellsOf(column: FileColumn): Cell[];
}

function compiled(
  layout: PolicyLayout,
  { formula, target }: Source,
): { tree: Formula; columns: Map<string, FileColumn> } {
  try {
    // Replace the equals sign with a space, so that error positions match the user's text.
    const text = ` ${formula!.slice(1)}`;
    const names = namesIn(parseFormula(text));
    const tree = checkFormula(text, { values: names, allowsText: true });
    return { tree, columns: new Map(names.map((name) => [name, columnCalled(layout, name, target.key)])) };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new InputError(`The formula for "${target.label}" has a fault ${placeOf(error)}. ${error.message}`, {
      field: `columns.${target.key}`,
    });
  }
}

export function columnsOfFormula(layout: PolicyLayout, source: Source): FileColumn[] {
  return [...new Set(compiled(layout, source).columns.values())];
}

/** A column's values as operands of a formula. Undefined for a blank cell. */
function operands(extract: FormulaInput, column: FileColumn, { target }: Source): (Value | undefined)[] {
  const { options, setting } = extract;
  const { table } = extract.layout;
  const cells = extract.cellsOf(column);
  if (target.kind !== 'text' && spreadSample(cells, 50).some(looksLikeDate)) {
    const order = options.dateOrder ?? dateOrderOf([cells], [], table, setting.valuationDate) ?? 'dmy';
    return cells.map((cell) => {
      if (isLeftBlank(cell)) return undefined;
      const day = parseDateCell(cell, column.heading?.field ?? target.field, order, table, setting.valuationDate);
      return typeof day === 'number' && Number.isFinite(day)
        ? day + SERIAL_OF_1970[table.dateSystem ?? '1900']
        : textOf(cell);
    });
  }
  const decimal = decimalMarkOf(cells, table, options);
  return cells.map((cell) => {
    if (isLeftBlank(cell)) return undefined;
    // An ID keeps its leading zeros, and all its digits.
    const number = target.kind === 'text' && /^0\d|^\d{16}/.test(textOf(cell)) ? NaN : parseNumber(cell, decimal);
    return Number.isNaN(number) ? textOf(cell) : number;
  });
}

/** A blank counts as 0, unless the formula itself tests for "". A term is rounded to the nearest month. */
export function formulaCells(extract: FormulaInput, source: Source): (Cell | Fault)[] {
  const { tree, columns } = compiled(extract.layout, source);
  const byName = new Map([...columns].map(([name, column]) => [name, operands(extract, column, source)]));
  const lists = [...byName.values()];
  const blank = allParts(tree).some((part) => part.kind === 'text' && part.value === '') ? '' : 0;
  const isTerm = source.target.kind === 'months' && source.target.field !== 'durationMonths';
  let current = 0;
  const values = { value: (name: string): Value => byName.get(name)![current] ?? blank };
  return extract.rows.numbers.map((_, place) => {
    current = place;
    try {
      const exact = evaluate(tree, values);
      const value = isTerm && typeof exact === 'number' && exact > 0 ? Math.max(1, Math.round(exact)) : exact;
      return value === 0 && lists.length > 0 && lists.every((list) => list[place] === undefined) ? undefined : value;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      return (
        (source.target.kind === 'months' && lists.map((list) => list[place]).find(saysForLife)) ||
        new Fault(error.message)
      );
    }
  });
}
