// Which field of a policy a heading names, and in what unit.
import { distance } from 'fastest-levenshtein';
import { described, FIELD_KEYS, type PolicyField } from '../../reserving/policy.ts';
import { anyOf, keyOf, wordsOf } from '../tables/headings.ts';
import { statedPower } from '../tables/numbered-table.ts';
import type { PolicyHeading, Target } from './types.ts';
import { BARE_TERMS, SYSTEM_NAMES, USUAL_NAMES } from './vocabulary.ts';

/** The rank of the first name outside `USUAL_NAMES`. Lower ranks are preferred. */
export const SYSTEM_RANK = 100;

function namesOf(
  field: PolicyField,
  names: string[],
  firstRank: number,
): { field: PolicyField; rank: number; key: string }[] {
  return names.map((name, place) => ({ field, rank: firstRank + place, key: keyOf(name) }));
}

// Three fields are not matched by name: `termDays` is found by its unit, `weights` by the index name, and `inForce` by
// its cells.
const NAMED_FIELDS = FIELD_KEYS.filter((field) => !['termDays', 'weights', 'inForce'].includes(field));
const NAMES = NAMED_FIELDS.flatMap((field) => {
  const others = [field.replace(/Months$/, ''), described(field).label, ...(SYSTEM_NAMES[field]?.split(', ') ?? [])];
  return [...namesOf(field, USUAL_NAMES[field]?.split(', ') ?? [], 0), ...namesOf(field, others, SYSTEM_RANK)];
});

const PERIODS = {
  year: new RegExp(
    `\\b${anyOf('(in.|per.|a.)?(years?|yrs?) annual(ly)? yearly per.annum p.?a')}\\b|每年|年度|年数|^年(?![龄期])|(?<!^)年$| 年\\b`,
    'g',
  ),
  month: new RegExp(`\\b${anyOf('(in.|per.|a.)?(months?|mths?|mos?) monthly')}\\b|每月|个月|月数|月`, 'g'),
  day: new RegExp(`\\b(in )?(trading )?days?\\b|交易日数?|天数?|日数?$`, 'g'),
};
const NOISE = new RegExp(
  `\\b${anyOf('(in.)?(hkd?|usd?|rmb|cn[yh]|eur|gbp|jpy|sgd|aud|cad|twd|mop|chf|percent|pct|bps?|thousands?|millions?) y.n yes.no m.f optional decimal units?')}\\b|港?元|港币|人民币|美元|岁`,
  'g',
);
const MULTIPLES: [RegExp, number][] = [
  [/million|百[万萬]|[($] ?mn?\b(?!\/)/i, 6],
  [/[万萬]/, 4],
  [/thousand|(?<![\d,])000s?\b|千|[($] ?k\b/i, 3],
];

export interface Units {
  /** An unmarked number is multiplied by ten to this power: -2 under "Fee (%)", 3 under "Fund ('000)". */
  power: number;
  period?: keyof typeof PERIODS;
  /** Why the column cannot be used as it is headed. */
  fault?: string;
}

function weightHeading(heading: string): PolicyHeading | undefined {
  const plain = heading.replace(/[(（]?[%％][)）]?/g, '').trim();
  const word = '(?:weights?|allocation|[权權]重|比重)';
  const index = (new RegExp(`^${word}(?: in | of )?[\\s._:([（-]*(.+?)[)\\]）]?$`, 'i').exec(plain) ??
    new RegExp(`^(.+?)[\\s._-]*${word}$`, 'i').exec(plain))?.[1];
  return index && !/^weights?$/i.test(plain) ? { field: 'weights', rank: 0, index } : undefined;
}

function bareWords(heading: string): string {
  return wordsOf(heading)
    .replace(/(?<=term|termin|duration)(months|years|days)\b/, ' $1')
    .replace(/^termin /, 'term ')
    .replace(/(?<=(term|dur|duration|durationif|if)) ([my])$/, (...[, , unit]) => (unit === 'm' ? ' months' : ' years'))
    .replace(NOISE, ' ')
    .trim();
}

/** The heading without any period ("monthly") or multiple ("000s"). */
export function subjectOf(heading: string): string {
  return Object.values(PERIODS)
    .reduce((words, pattern) => words.replace(pattern, ' '), bareWords(heading))
    .replace(/\b000s?\b|\b(mn?|k)$|百?万|千/g, '')
    .replaceAll(' ', '');
}

function periodOf(wording: string): Units['period'] {
  // lifelib's `policy_term` is in years.
  if (wording.toLowerCase() === 'policy_term') return 'year';
  const words = bareWords(wording);
  const stated = (['month', 'day', 'year'] as const).find((period) => words.search(PERIODS[period]) >= 0);
  return stated ?? (words.includes('年期') ? 'year' : undefined);
}

function faultOf({ field, kind }: Target, wording: string, period: Units['period']): string | undefined {
  const remedy = 'A formula in the mapping can convert it.';
  if (kind === 'amount' && /[%％]|percent/i.test(wording))
    return `Give an amount of money, not a percentage. ${remedy}`;
  if (!field || !period) return undefined;
  if (kind === 'months') return period === 'day' ? `Give it in months or years. ${remedy}` : undefined;
  const own = described(field).per ?? 'year';
  if (period === own || !['amount', 'rate', 'number'].includes(kind)) return undefined;
  return `${kind === 'number' ? 'Give it in years' : `Give the figure for a ${own}, not for a ${period}`}. ${remedy}`;
}

/** What a heading says of the unit, once its column is taken for this target. */
export function unitsOf(target: Target, wording: string): Units {
  const { kind, field } = target;
  const period = periodOf(wording);
  const multiple =
    kind === 'amount' || field === 'count' ? MULTIPLES.find(([pattern]) => pattern.test(wording))?.[1] : 0;
  // The name of an index may hold a number, which is no unit.
  const stated = statedPower(target.index ? wording.replace(target.index, '') : wording);
  const isRate = kind === 'rate' || (!field && kind !== 'amount');
  return { power: (isRate ? stated : multiple) ?? 0, period, fault: faultOf(target, wording, period) };
}

/** `units` is what stands under the heading, in a row of units. */
export function policyHeading(heading: string, units = ''): PolicyHeading | undefined {
  const weight = weightHeading(heading);
  if (weight) return weight;
  const whole = bareWords(heading).replaceAll(' ', '');
  const match = [whole, subjectOf(heading)].map((words) => NAMES.find(({ key }) => key === words)).find(Boolean);
  if (!match) return undefined;
  const { field, rank, key } = match;
  const period = periodOf(`${heading} ${units}`.trim());
  // "Policy year" is not the policy ID, and "In force" without a period is not a duration.
  if (key !== whole && period && described(field).kind === 'text') return undefined;
  if (key === 'inforce' && !period) return undefined;
  if (field === 'termMonths' && period === 'day') return { field: 'termDays', rank };
  return { field, rank, isBareTerm: BARE_TERMS.includes(key) && !/^term_?months$/i.test(heading) };
}

/** Such as "HKD", "% p.a.", "months" or anything in brackets. */
export function isUnit(text: string): boolean {
  const rest = [NOISE, ...Object.values(PERIODS)].reduce((words, pattern) => words.replace(pattern, ''), wordsOf(text));
  return /^[(（[]/.test(text) || (/^[0 ]*$/.test(rest) && !/^[-–—?]+$/.test(text));
}

/** The template's heading for the field that an unknown heading most resembles. */
export function nearestHeading(heading: string): string | null {
  const key = keyOf(heading);
  const score = ({ key: known }: (typeof NAMES)[number]): number => {
    const edits = distance(key, known) / Math.max(key.length, known.length);
    const isPart =
      Buffer.byteLength(known) >= 3 &&
      (key.startsWith(known) || key.endsWith(known)) &&
      wordsOf(heading).split(' ').length > 1;
    return isPart ? Math.min(edits, 0.39 + edits / 100) : edits;
  };
  const [best] = NAMES.filter(({ rank }) => rank < SYSTEM_RANK).toSorted((a, b) => score(a) - score(b));
  return score(best) < 0.5 ? templateHeading(best.field) : null;
}

export function templateHeading(field: PolicyField): string {
  if (field === 'termMonths') return 'Remaining term (months)';
  const { label, kind } = described(field);
  return (USUAL_NAMES[field]?.split(', ')[0] ?? label) + (kind === 'months' ? ' (months)' : '');
}
