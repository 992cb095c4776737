// Which rows of a policy file are policies, and which are titles, notes and totals.
import { sum } from '../../math/sample.ts';
import { type PolicyField, waysToGive } from '../../reserving/policy.ts';
import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import { type Cell, filledCells, isEmpty, rowText, textOf } from '../tables/cells.ts';
import { isTotalLabel } from '../tables/headings.ts';
import { looksLikeNumber, looseNumber } from '../tables/numbers.ts';
import { SkipLog } from '../tables/skipped.ts';
import type { SkippedRows } from '../types.ts';
import type { PolicyLayout } from './layout.ts';

/** A total may be rounded to whole units. */
export const TOTAL_TOLERANCE = 1;

export interface PolicyRows {
  /** Row numbers, counted from 1 as in Excel. */
  numbers: number[];
  skipped: SkipLog;
  /** The row that totals the whole file, if one does. */
  totalRow?: number;
}

/** The indices of the columns that distinguish a policy row from a note. */
type IdentifyingColumns = Record<'id' | 'fund' | 'term' | 'person', number[]>;

/** Why a row below the headings is not a policy. A doubtful row counts as a policy, so that its faults are listed. */
function nonPolicy(row: Cell[], layout: PolicyLayout, marks: IdentifyingColumns): SkippedRows['code'] | undefined {
  if (row.every(isEmpty)) return 'blank';
  const header = layout.table.rows[layout.headerRow] ?? [];
  const known = [...marks.id, ...marks.fund, ...marks.term];
  if (known.length > 0 && known.every((at) => !isEmpty(row[at]) && row[at] === header[at])) return 'repeated-header';
  if (layout.isProphet) return row[0] === '*' || filledCells(row).length > 2 ? undefined : 'footer';
  const fills = (places: number[]): boolean => places.some((at) => !isEmpty(row[at]));
  const id = textOf(row[marks.id[0]]);
  const hasTerm = fills(marks.term);
  if (hasTerm && /\d/.test(id)) return undefined;
  // "Total Return" can be a product name, so a label of several words marks a total only on a row without term, age or
  // sex.
  const isBare = !hasTerm && !fills(marks.person);
  const isLabel = (text: string): boolean =>
    /^\D/.test(text) && (isBare || /^((grand|sub).?)?\p{L}+ ?[:：]?$/iu.test(text)) && isTotalLabel(text);
  const filled = filledCells(row).map(textOf);
  if (id === '' ? filled.some(isLabel) : isLabel(id)) return 'total';
  const isProse = /[\s:：]|^\W|\p{Script=Han}{4}/u.test(filled[0]) && !/\d[,;\t|].*\d[,;\t|]/.test(filled[0]);
  const hasFund = marks.fund.some((at) => looksLikeNumber(row[at]));
  return isProse && !hasTerm && !hasFund && filled.length <= 2 ? 'footer' : undefined;
}

/** A last row with no id, whose fund is the sum of the others'. */
function endsInUnlabelledTotal(rows: Cell[][], { id, fund: [fund], term }: IdentifyingColumns): boolean {
  const [last, others] = [rows[rows.length - 1], rows.slice(0, -1)];
  if (rows.length < 3 || !isEmpty(last[id[0]])) return false;
  const lacksWhatOthersHave = [...id, ...term].some(
    (at) => isEmpty(last[at]) && others.every((row) => !isEmpty(row[at])),
  );
  const total = (): number => sum(others.map((row) => looseNumber(row[fund]) || 0));
  return lacksWhatOthersHave && Math.abs(total() - looseNumber(last[fund])) <= TOTAL_TOLERANCE;
}

/** `placesOf` gives the columns that a field is taken from. */
export function policyRows(layout: PolicyLayout, placesOf: (field: PolicyField) => number[]): PolicyRows {
  const { table, headerRow, firstData } = layout;
  const { rows, place } = table;
  const marks: IdentifyingColumns = {
    id: placesOf('id'),
    fund: placesOf('fund'),
    term: waysToGive('termMonths').flatMap(placesOf),
    person: [...waysToGive('age'), 'sex' as const].flatMap(placesOf),
  };
  const skipped = new SkipLog();
  const numbers: number[] = [];
  let lastTotal: number | undefined;
  rows.forEach((row, index) => {
    if (index === headerRow) return;
    const above = index > headerRow ? 'repeated-header' : 'title';
    const code = index >= firstData ? nonPolicy(row, layout, marks) : row.every(isEmpty) ? 'blank' : above;
    // The lines around Prophet's model points are part of its format, so they are skipped like blank rows.
    if (code) skipped.add(layout.isProphet ? 'blank' : code, index + 1, rowText(row));
    else if (numbers.push(index + 1) > LIMITS.policies) {
      throw new InputError(
        `${place} has more than ${whole(LIMITS.policies)} policies, the most that can be valued. Group like policies, with a count.`,
      );
    }
    if (code !== 'blank' && code !== 'footer') lastTotal = code === 'total' ? index + 1 : undefined;
  });
  if (
    endsInUnlabelledTotal(
      numbers.map((number) => rows[number - 1]),
      marks,
    )
  ) {
    const number = numbers.pop()!;
    skipped.add('total', number, rowText(rows[number - 1]));
  }
  if (numbers.length === 0) throw new InputError(`${place} has headings but no policies. Add a row for each policy.`);
  const isOnly = skipped.get('total')?.count === 1 || /grand|[总總]/i.test(rowText(rows[(lastTotal ?? 1) - 1]));
  return { numbers, skipped, totalRow: isOnly ? lastTotal : undefined };
}
