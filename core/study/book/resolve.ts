// Converts a policy as stated to the policy that is valued: dates to ages and months, and amounts to the study's
// currency.
import { addMonths, daysBetween, monthNumber } from '../../market/calendar.ts';
import type { IsoDate } from '../../market/types.ts';
import { AMOUNT_FIELDS, described, FIELD_KEYS, type Policy, type PolicyField } from '../../reserving/policy.ts';
import { LIMITS } from '../../runtime/limits.ts';
import type { StatedPolicy } from '../schema/policy.ts';

const DAYS_PER_YEAR = 365.25;
const OLDEST = 130;
/** A policy for life runs to this age, or for the longest term that can be valued. */
export const END_OF_LIFE = 120;

const VALUED_FIELDS = new Set<string>(
  FIELD_KEYS.filter((key) => !described(key).gives && !described(key).fileOnly && key !== 'currency'),
);

/** Why a policy cannot be valued. */
export class Unresolved {
  readonly field: PolicyField;
  readonly reason: string;

  constructor(field: PolicyField, reason: string) {
    this.field = field;
    this.reason = reason;
  }
}

function completedMonths(from: IsoDate, to: IsoDate): number {
  const months = monthNumber(to) - monthNumber(from);
  return addMonths(from, months) <= to ? months : months - 1;
}

/** Half a month rounds up. */
function nearestMonths(from: IsoDate, to: IsoDate): number {
  const months = completedMonths(from, to);
  return months + Number(daysBetween(addMonths(from, months), to) >= daysBetween(to, addMonths(from, months + 1)));
}

/** Date arithmetic relative to the valuation date. Memoised, as a long book repeats its dates. */
export interface Calendar {
  today: IsoDate;
  yearsSince(date: IsoDate): number;
  monthsSince(date: IsoDate): number;
  monthsUntil(date: IsoDate): number;
}

export function calendarAt(today: IsoDate): Calendar {
  const remembered = (count: (date: IsoDate) => number): ((date: IsoDate) => number) => {
    const known = new Map<IsoDate, number>();
    return (date) => known.get(date) ?? known.set(date, count(date)).get(date)!;
  };
  return {
    today,
    yearsSince: remembered((date) => daysBetween(date, today) / DAYS_PER_YEAR),
    monthsSince: remembered((date) => completedMonths(date, today)),
    monthsUntil: remembered((date) => nearestMonths(today, date)),
  };
}

function termOf(
  stated: StatedPolicy,
  age: number | undefined,
  duration: number,
  { today, monthsUntil }: Calendar,
): number | Unresolved | undefined {
  const { maturityDate, originalTermMonths, maturityAge, forLife } = stated;
  const checked = (field: PolicyField, months: number, matured: string): number | Unresolved =>
    months > LIMITS.termMonths
      ? new Unresolved(field, `It has over ${LIMITS.termMonths / 12} years to run, the most that can be valued.`)
      : months > 0
        ? months
        : new Unresolved(field, matured);
  if (maturityDate) {
    const months = maturityDate > today ? Math.max(1, monthsUntil(maturityDate)) : 0;
    return checked('maturityDate', months, `It matured on ${maturityDate}, and the valuation date is ${today}.`);
  }
  if (originalTermMonths !== undefined) {
    return checked(
      'originalTermMonths',
      originalTermMonths - duration,
      `It has matured: the term is ${originalTermMonths} months, and ${duration} have passed.`,
    );
  }
  if (!forLife && maturityAge === undefined) return stated.termMonths;
  const field = forLife ? 'forLife' : 'maturityAge';
  if (age === undefined)
    return new Unresolved(field, `A term ${forLife ? 'for life' : 'to an age'} needs the policyholder’s age.`);
  const end = maturityAge ?? END_OF_LIFE;
  const months = end > age ? Math.max(1, Math.round(12 * (end - age))) : 0;
  return checked(
    field,
    forLife ? Math.min(months, LIMITS.termMonths) : months,
    `It ends at age ${end}, which has been reached.`,
  );
}

/** The calendar is read only if the policy has a date. `rateOf` gives the exchange rate of a field or an input. */
export function resolvePolicy(
  stated: StatedPolicy,
  usualId: string,
  calendar: Calendar,
  rateOf: (key: string) => number,
  amountInputs: ReadonlySet<string>,
): Policy | Unresolved {
  const { today } = calendar;
  const { birthDate, entryAge, issueDate, inputs } = stated;
  if (issueDate && issueDate > today)
    return new Unresolved('issueDate', `It is issued on ${issueDate}, after the valuation date, ${today}.`);
  if (birthDate && birthDate > today)
    return new Unresolved('birthDate', `${birthDate} is after the valuation date, ${today}.`);
  const duration = issueDate ? calendar.monthsSince(issueDate) : stated.durationMonths;
  const fromEntry = entryAge === undefined ? stated.age : entryAge + (duration ?? 0) / 12;
  const age = birthDate ? calendar.yearsSince(birthDate) : fromEntry;
  if (age !== undefined && age > OLDEST)
    return new Unresolved(
      birthDate ? 'birthDate' : 'entryAge',
      `It makes the policyholder ${Math.floor(age)} years old.`,
    );
  if (duration !== undefined && duration > 12 * OLDEST)
    return new Unresolved('issueDate', `${issueDate} is over ${OLDEST} years ago.`);
  const termMonths = termOf(stated, age, duration ?? 0, calendar);
  if (termMonths instanceof Unresolved) return termMonths;

  const terms: Record<string, unknown> = { id: usualId };
  for (const field in stated) {
    const value = stated[field as keyof StatedPolicy];
    if (value !== undefined && VALUED_FIELDS.has(field)) terms[field] = value;
  }
  const policy = terms as unknown as Policy;
  if (age !== undefined) policy.age = age;
  if (termMonths !== undefined) policy.termMonths = termMonths;
  if (duration !== undefined) policy.durationMonths = duration;
  for (const field of AMOUNT_FIELDS) {
    const rate = rateOf(field);
    if (rate !== 1) policy[field] *= rate;
  }
  if (!inputs) return policy;
  const converted = Object.entries(inputs).map(([name, value]) => {
    const rate = amountInputs.has(name.toLowerCase()) ? rateOf(name) : 1;
    return [name, Array.isArray(value) ? value.map((each) => each * rate) : Number(value) * rate];
  });
  policy.inputs = Object.fromEntries(converted);
  return policy;
}
