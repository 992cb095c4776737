import { address, type Cell, DASH, FORMAT, type Value } from '../layout/cells.ts';
import type { Fact, Report } from '../layout/sheet.ts';

const TOLERANCE = '1E-9';

export interface Check {
  label: string;
  /** The defined name of the recomputed figure. */
  name: string;
  formula: string;
  /** The engine's figure, and so the formula's cached value. */
  value: Value;
  /** Where the engine's figure follows an input. */
  engineFormula?: string;
  format: string;
}

export function input(label: string, name: string, value: number, format: string, remark?: string): Fact {
  return [label, { value, format, look: 'input' }, remark, name];
}

export function working(label: string, name: string, cell: Cell, remark?: string): Fact {
  return [label, cell, remark, name];
}

/** Each figure by formula, beside the engine's. */
export function addChecks(sheet: Report, checks: Check[]): void {
  const verdict = ({ value }: Check, _: number, row: number): Cell => {
    const [own, engine] = [address(row, 1), address(row, 2)];
    const agrees = `ABS(${own}-${engine})<=${TOLERANCE}*MAX(1,ABS(${engine}))`;
    return {
      value: typeof value === 'number' ? 'Agrees' : DASH,
      formula: `IF(COUNT(${own}:${engine})<2,"${DASH}",IF(${agrees},"Agrees","DIFFERS"))`,
    };
  };
  const [, recomputed] = sheet.table(checks, [
    ['Figure', ({ label }) => label],
    ['By formula', ({ value, formula, format }) => ({ value, formula, format, look: 'strong' }), FORMAT.word],
    ['By the engine', ({ value, engineFormula, format }) => ({ value, formula: engineFormula, format }), FORMAT.word],
    ['Check', verdict, FORMAT.word],
  ]);
  checks.forEach(({ name }, i) =>
    sheet.names.set(name, { ...recomputed, firstRow: recomputed.firstRow + i, count: 1 }),
  );
}
