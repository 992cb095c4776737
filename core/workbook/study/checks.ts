// Input cells, checks of formulas against the engine, and the status of all the checks together.
import { address, type Cell, FORMAT, type Value } from '../layout/cells.ts';
import { cellAt, type Fact, reference, type Report } from '../layout/sheet.ts';

const TOLERANCE = '1E-9';
const VERDICT_COLUMN = 3;
const [AGREES, DIFFERS] = ['Agrees', 'DIFFERS'];
/** The cached value of a verdict, which only a spreadsheet program's recalculation replaces. */
const NOT_CALCULATED = 'Not calculated';
const HOW_TO_CALCULATE = 'In Excel, enable editing. In LibreOffice, press Ctrl+Shift+F9.';

export const MOVES_RESERVE = 'Moves the reserve.';
export const LEAVES_RESERVE = 'Does not move the reserve.';

export interface Check {
  label: string;
  /** The defined name of the recomputed figure. */
  name: string;
  formula: string;
  /** The engine's figure, and so the formula's cached value. */
  value: Value;
  /** Where the engine's figure is looked up on another sheet. */
  engineFormula?: string;
  format: string;
}

/** An input cell with a defined name. Its remark should start by saying whether it moves the reserve. */
export function input(label: string, name: string, value: number, format: string, ...remarks: string[]): Fact {
  return [label, { value, format, look: 'input' }, remarks.filter(Boolean).join(' '), name];
}

export function working(label: string, name: string, cell: Cell, remark?: string): Fact {
  return [label, cell, remark, name];
}

/** Each figure by formula, beside the engine's. */
export function addChecks(sheet: Report, checks: Check[]): void {
  const verdict = (_: Check, __: number, row: number): Cell => {
    const [own, engine] = [address(row, 1), address(row, 2)];
    const agrees = `ABS(${own}-${engine})<=${TOLERANCE}*MAX(1,ABS(${engine}))`;
    const compared = `IF(COUNT(${own}:${engine})<2,"No comparison",IF(${agrees},"${AGREES}","${DIFFERS}"))`;
    return {
      value: NOT_CALCULATED,
      formula: `IF(ISERROR(${own}),"${DIFFERS}",${compared})`,
      look: 'pending',
      outcomes: { passed: AGREES, failed: DIFFERS },
    };
  };
  const [, recomputed] = sheet.table(checks, [
    ['Figure', ({ label }) => label],
    ['By formula', ({ value, formula, format }) => ({ value, formula, format, look: 'strong' }), FORMAT.word],
    ['By the engine', ({ value, engineFormula, format }) => ({ value, formula: engineFormula, format }), FORMAT.word],
    ['Check', verdict, FORMAT.word],
  ]);
  checks.forEach(({ name }, i) => sheet.names.set(name, cellAt(recomputed, i)));
}

/** One line on all the checks of a finished sheet, or nothing where it has none. */
export function statusOf(sheet: Report): Cell | undefined {
  const total = sheet.rows.filter((row) => row[VERDICT_COLUMN]?.outcomes).length;
  if (total === 0) return undefined;
  const verdicts = reference({ sheet, column: VERDICT_COLUMN, firstRow: 0, count: sheet.rows.length });
  const count = (verdict: string): string => `COUNTIF(${verdicts},"${verdict}")`;
  const ofAll = ` of the ${total} checks on the ${sheet.name} sheet`;
  const failed = `"${DIFFERS}: "&${count(DIFFERS)}&"${ofAll} failed. An input or a formula is no longer as it was exported."`;
  const passed = `"${AGREES}: ${total}${ofAll} passed."`;
  const open = `"Incomplete: "&${count(AGREES)}&"${ofAll} passed. The others are not calculated, or have no comparison."`;
  return {
    value: `The checks on the ${sheet.name} sheet are not calculated yet. ${HOW_TO_CALCULATE}`,
    formula: `IF(${count(DIFFERS)}>0,${failed},IF(${count(AGREES)}=${total},${passed},${open}))`,
    look: 'status',
    span: 'rest',
    outcomes: { passed: AGREES, failed: DIFFERS },
  };
}
