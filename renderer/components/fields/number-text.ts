// Numbers as people type them, and back. Nothing here guesses: doubtful text is a problem with a remedy.
import { atMostDigits } from '../../../core/runtime/format.ts';

export type Parsed<Value> = { value: Value } | { problem: string };

/** Limits and steps are in the value's own unit: 0.5 for 50%. */
export interface NumberRules {
  percent?: boolean;
  integer?: boolean;
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  /** False for years and seeds, which take no thousands marks. */
  grouping?: boolean;
}

const NUMBER = /^([+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)\.?\d*|\.\d+))(?:e([+-]?\d{1,3}))?$/i;
const MISPLACED_COMMA = /,(?!\d{3}(?!\d))|^[+-]?(0|\d{4,}),/;

export function formatNumber(value: number | undefined, { percent, grouping = true }: NumberRules): string {
  if (value === undefined) return '';
  const shown = percent ? value * 100 : value;
  const text = atMostDigits(shown, Number.isSafeInteger(shown) ? 16 : 15);
  return grouping ? text : text.replaceAll(',', '');
}

function brokenRule(value: number, rules: NumberRules): string | undefined {
  const { integer, min, max, above, below } = rules;
  const show = (limit: number): string => formatNumber(limit, rules) + (rules.percent ? '%' : '');
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (min !== undefined && value < min) return `Enter ${show(min)} or more.`;
  if (max !== undefined && value > max) return `Enter ${show(max)} or less.`;
  if (above !== undefined && value <= above) return `Enter more than ${show(above)}.`;
  if (below !== undefined && value >= below) return `Enter less than ${show(below)}.`;
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? 'Enter a smaller number.' : undefined;
}

export function parseNumber(typed: string, rules: NumberRules): Parsed<number> {
  // Chinese keyboards type full-width digits and marks.
  const plain = typed
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace('−', '-')
    .replace('。', '.')
    .trim();
  const text = rules.percent ? plain.replace(/\s*%$/, '') : plain;
  if (/\d/.test(text) && MISPLACED_COMMA.test(text)) return { problem: 'Use a point for decimals, as in 1.5.' };
  const [, digits, exponent = '0'] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return { problem: 'Enter a number.' };
  // Moving the decimal exponent gives the double nearest 0.011 for "1.1", which dividing by 100 does not.
  const value = Number(`${digits.replaceAll(',', '')}e${Number(exponent) - (rules.percent ? 2 : 0)}`) + 0;
  const problem = brokenRule(value, rules);
  return problem ? { problem } : { value };
}

/** The value after an arrow key, held inside the limits. */
export function stepNumber(value: number, step: number, rules: NumberRules): number {
  const moved = Number((value + step).toFixed(12));
  const held = Math.min(rules.max ?? Infinity, Math.max(rules.min ?? -Infinity, Number(moved.toPrecision(15))));
  return brokenRule(held, rules) ? value : held;
}

export function formatNumberList(values: readonly number[], rules: NumberRules): string {
  return values.map((value) => formatNumber(value, { ...rules, grouping: false })).join(', ');
}

export function parseNumberList(
  typed: string,
  rules: NumberRules & { optional?: boolean; maxCount?: number; repeats?: boolean },
): Parsed<number[]> {
  const items = typed
    .replace(/\s+%/g, '%')
    .split(/,(?=\s|$)|[\s;；，、]/)
    .filter(Boolean);
  if (items.length === 0 && !rules.optional) return { problem: 'Enter at least one number.' };
  if (items.length > (rules.maxCount ?? Infinity)) return { problem: `Enter at most ${rules.maxCount} numbers.` };
  const values: number[] = [];
  for (const item of items) {
    if (item.includes(',')) return { problem: 'Put a space after each comma, and use a point for decimals.' };
    const parsed = parseNumber(item, rules);
    if ('problem' in parsed) return { problem: `“${item}”: ${parsed.problem}` };
    if (!rules.repeats && values.includes(parsed.value)) return { problem: `“${item}” is in the list twice.` };
    values.push(parsed.value);
  }
  return { value: values };
}
