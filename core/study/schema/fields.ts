// The basic schemas that a study is built from. Messages describe only the value; the caller adds its key.
import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { percent, whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';

// Zod would otherwise probe for eval, which the window's content policy reports as a violation.
z.config({ jitless: true });

function suggestion(given: string, known: readonly string[]): string {
  const lowered = known.map((name) => name.toLowerCase());
  const wanted = given.toLowerCase().slice(0, 60);
  const nearest = lowered.find((name) => wanted.length > 3 && name.startsWith(wanted)) ?? closest(wanted, lowered);
  const guess = `Did you mean "${known[lowered.indexOf(nearest)]}"?`;
  return distance(wanted, nearest) <= 2 ? guess : `${guess} The choices are ${known.join(', ')}.`;
}

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `Unknown key "${issue.keys[0]}". ${suggestion(issue.keys[0], Object.keys(shape))}`
        : 'Give a section in braces, { … }.',
  }) as z.ZodObject<Shape, z.core.$strict>;
}

export function choice<const Values extends readonly [string, ...string[]]>(
  ...values: Values
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return z.enum(values, {
    error: ({ input }) =>
      typeof input === 'string'
        ? `Unknown choice "${input}". ${suggestion(input, values)}`
        : `Choose one of ${values.join(', ')}.`,
  });
}

export function integer(min: number, max: number): z.ZodNumber {
  return z
    .number(`Give a whole number from ${whole(min)} to ${whole(max)}.`)
    .int()
    .min(min)
    .max(max);
}

export function rate(min: number, max: number): z.ZodNumber {
  return z
    .number(`Give a rate from ${percent(min)} to ${percent(max)}. In a file, 6% is 0.06.`)
    .min(min)
    .max(max);
}

export function between(min: number, max: number): z.ZodNumber {
  return z
    .number(`Give a number from ${min} to ${whole(max)}.`)
    .min(min)
    .max(max);
}

export function list<Item extends z.ZodType>(item: Item, max: number, what: string): z.ZodArray<Item> {
  return z
    .array(item, `Give a list of 1 to ${whole(max)} ${what}.`)
    .min(1)
    .max(max);
}

/** A value that is given twice counts once. */
export function distinct<Item extends z.ZodType>(item: Item, max: number, what: string): z.ZodArray<Item> {
  return list(item, max, what).overwrite((values) => [...new Set(values)]);
}

export const positive = z.number('Give a number above 0.').positive();
export const money = z
  .number(`Give an amount from 0 to ${whole(LIMITS.amount)}.`)
  .min(0)
  .max(LIMITS.amount);
export const flag = z.boolean('Give true or false.');
export const label = z.string(`Give text of 1 to ${LIMITS.nameLength} characters.`).min(1).max(LIMITS.nameLength);
export const isoDate = z.iso.date('Give a real date as YYYY-MM-DD.');
const confidenceLevel = z
  .number('A confidence level is at least 50% and below 100%. In a file, 95% is 0.95.')
  .min(0.5)
  .lt(1);
export const confidenceLevels = distinct(confidenceLevel, LIMITS.confidenceLevels, 'confidence levels');
