// A calibration table as a spreadsheet copies it: a list of limits, or a grid of percentiles by horizons.
import { LIMITS } from '../../../core/runtime/limits.ts';
import type { CalibrationLimit } from '../../../core/validation/types.ts';
import { type NumberRules, type Parsed, parseNumber } from '../../components/fields/number-text.ts';
import { pastedCells } from '../../components/table/clipboard.ts';
import { MOST_LIMITS } from './own-table.ts';

type Texts = Record<keyof CalibrationLimit, string>;

const LAYOUTS =
  'Copy three columns (horizon, percentile, factor), or a grid with its headings, such as 2.5% down the side and ' +
  '5 years across the top.';
const HORIZON = /horizon|year|term|month|\d\s*-?\s*(y|yrs?)$/i;
const PERCENTILE = /centile|quantile|prob|%|\d(th|st|nd|rd)\b/i;
const FACTOR = /factor|limit|ratio|value/i;
const NUMBER_WORDS: Record<string, string> = { one: '1', five: '5', ten: '10', twenty: '20' };

class Refusal extends Error {}

const figureIn = (text: string): string | undefined =>
  /-?[\d.,]*\d/.exec(text.replace(/\b(one|five|ten|twenty)\b/i, (word) => NUMBER_WORDS[word.toLowerCase()]))?.[0];

function numberIn(name: string, cell: string, text: string, rules: NumberRules): number {
  const parsed = parseNumber(text, rules);
  if ('problem' in parsed) throw new Refusal(`The ${name} “${cell}”: ${parsed.problem}`);
  return parsed.value;
}

function fromList(rows: string[][], headings: string[] | undefined): Texts[] {
  const [years, percentile, limit] = headings
    ? [HORIZON, PERCENTILE, FACTOR].map((pattern) => headings.findIndex((heading) => pattern.test(heading)))
    : rows.every(([first]) => PERCENTILE.test(first))
      ? [1, 0, 2]
      : [0, 1, 2];
  if (new Set([-1, years, percentile, limit]).size < 4 || (!headings && rows.some((row) => row.length !== 3))) {
    throw new Refusal(LAYOUTS);
  }
  const unit = headings && /month/i.test(headings[years]) ? ' months' : '';
  return rows.map((row) => ({
    years: (row[years] ?? '') + unit,
    percentile: row[percentile] ?? '',
    limit: row[limit] ?? '',
  }));
}

/**
 * The headings' units tell which axis holds the horizons. Failing that, the corner cell names the rows. An empty cell
 * sets no limit.
 */
function fromGrid([corner, ...top]: string[], rows: string[][]): Texts[] {
  const side = rows.map(([first]) => first);
  const has = (cells: string[], pattern: RegExp): boolean => cells.some((cell) => pattern.test(cell));
  let horizonsAcross = has(top, HORIZON) || has(side, PERCENTILE);
  if (horizonsAcross === (has(side, HORIZON) || has(top, PERCENTILE))) {
    horizonsAcross = PERCENTILE.test(corner);
    if (horizonsAcross === HORIZON.test(corner)) throw new Refusal(LAYOUTS);
  }
  const unit = /month/i.test(corner) ? ' months' : '';
  return rows.flatMap(([label, ...cells]) =>
    cells.flatMap((limit, i) => {
      const [years = '', percentile = ''] = horizonsAcross ? [top[i], label] : [label, top[i]];
      return /^(|[-–—]|n\/?a)$/i.test(limit) ? [] : [{ years: years + unit, percentile, limit }];
    }),
  );
}

function textsIn(pasted: string): Texts[] {
  // Rows with only one filled cell are titles or notes, and are skipped.
  const [first, ...rest] = pastedCells(pasted).filter((row) => row.filter(Boolean).length > 1);
  if (!first) throw new Refusal(LAYOUTS);
  if (!first.some(figureIn)) return fromList(rest, first);
  return figureIn(first[0]) ? fromList([first, ...rest], undefined) : fromGrid(first, rest);
}

function limitsOf(texts: Texts[]): CalibrationLimit[] {
  if (texts.length === 0) throw new Refusal(LAYOUTS);
  if (texts.length > MOST_LIMITS) throw new Refusal(`A table has at most ${MOST_LIMITS} limits, not ${texts.length}.`);
  const inPercent = texts.some(({ percentile }) => Number(percentile) >= 1);
  return texts.map(({ years, percentile, limit }) => {
    const perYear = /month|\d\s*m$/i.test(years) ? 12 : 1;
    const longest = (LIMITS.termMonths / 12) * perYear;
    const percent = inPercent || PERCENTILE.test(percentile);
    if (limit.includes('%')) throw new Refusal(`“${limit}” could be a return. Give a fall of 22% as a factor of 0.78.`);
    return {
      years: numberIn('horizon', years, figureIn(years) ?? '', { above: 0, max: longest }) / perYear,
      percentile: numberIn('percentile', percentile, figureIn(percentile) ?? '', { percent, above: 0, below: 1 }),
      limit: numberIn('factor', limit, limit, { above: 0 }),
    };
  });
}

export function pastedLimits(pasted: string): Parsed<CalibrationLimit[]> {
  try {
    return { value: limitsOf(textsIn(pasted)).toSorted((a, b) => a.years - b.years || a.percentile - b.percentile) };
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.message };
    throw error;
  }
}
