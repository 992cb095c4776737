// Which field of a policy a heading names, and in what unit.
import { distance } from 'fastest-levenshtein';
import { anyOf, keyOf, wordsOf } from './headings.ts';
import { statedPower } from './numbered-table.ts';
import type { PolicyField } from './types.ts';

type Kind = 'text' | 'sex' | 'flag' | 'number' | 'amount' | 'rate' | 'term';

/** The first name is the template's; an earlier name outranks a later one where a file has both. */
export const FIELDS: Record<PolicyField, { kind: Kind; names: string }> = {
  id: {
    kind: 'text',
    names:
      'Policy ID, policy no, policy number, policy ref, pol no, contract id, contract no, contract number, id, model point, model point id, policy, contract, ref, reference, 保单号, 保单号码, 保单编号, 编号, no, 序号',
  },
  product: {
    kind: 'text',
    names:
      'Product, product name, product code, product type, plan, plan name, plan code, 产品, 产品名称, 险种, 计划, 计划名称',
  },
  count: {
    kind: 'number',
    names:
      'Count, policy count, policies, number of policies, no of policies, num policies, lives, 保单数, 保单数量, 保单数目, 保单件数, 件数, 份数, 数量',
  },
  age: {
    kind: 'number',
    names: 'Age, current age, attained age, age last birthday, 年龄, 现时年龄, 当前年龄, 到达年龄',
  },
  sex: { kind: 'sex', names: 'Sex, gender, 性别' },
  fund: {
    kind: 'amount',
    names:
      'Fund, fund value, account value, account balance, fund balance, av, 账户价值, 基金价值, 户口价值, 账户余额, 基金, 基金结余',
  },
  termMonths: {
    kind: 'term',
    names:
      'Term, remaining term, term remaining, outstanding term, term to maturity, time to maturity, to maturity, remaining, 期限, 剩余期限, 年期, 剩余年期, 剩余, 保险期间, 保障期',
  },
  termDays: { kind: 'number', names: 'Term (trading days)' },
  maturityBenefit: {
    kind: 'amount',
    names:
      'Maturity benefit, guaranteed maturity benefit, maturity guarantee, guaranteed maturity value, gmmb, gmab, guarantee, guaranteed value, guaranteed amount, 满期保证, 满期给付, 满期利益, 满期保险金, 期满保证, 期满利益, 期满保障, 到期保证, 保证金额',
  },
  deathBenefit: {
    kind: 'amount',
    names:
      'Death benefit, guaranteed death benefit, death guarantee, gmdb, 身故保证, 身故给付, 身故赔偿, 身故赔償, 身故保障, 身故利益, 身故保险金',
  },
  rollUp: { kind: 'rate', names: 'Roll-up, roll up rate, 累积利率, 保证增长率, 递增率, 遞增率, 滚存利率, 滾存利率' },
  ratchet: { kind: 'flag', names: 'Ratchet, step up, 棘轮, 锁定, 锁定收益' },
  withdrawal: {
    kind: 'amount',
    names:
      'Withdrawal, withdrawals, withdrawal amount, guaranteed withdrawal, withdrawal benefit, gmwb, 提取, 提取金额, 保证提取, 提款, 领取金额',
  },
  contribution: {
    kind: 'amount',
    names: 'Contribution, contributions, regular contribution, 供款, 供款额, 供款金额, 缴费',
  },
  fee: {
    kind: 'rate',
    names:
      'Fee, fees, fund fee, fee rate, management fee, management charge, total fee, amc, mer, 管理费, 管理费率, 基金管理费, 费率',
  },
  guaranteeFee: {
    kind: 'rate',
    names: 'Guarantee fee, guarantee charge, guarantee fee rate, rider fee, rider charge, 保证费, 保证费率, 保证费用',
  },
  weights: { kind: 'rate', names: 'Weight' },
};

const NAMES = Object.entries(FIELDS).flatMap(([field, { names }]) =>
  field === 'weights'
    ? []
    : names.split(', ').map((name, rank) => ({ field: field as PolicyField, name, rank, key: keyOf(name) })),
);

const PERIODS = {
  year: new RegExp(
    `\\b${anyOf('(in.|per.|a.)?(years?|yrs?) annual(ly)? yearly per.annum p.?a')}\\b|每年|年度|年数|^年(?![龄期])|(?<!^)年$| 年\\b`,
    'g',
  ),
  month: new RegExp(`\\b${anyOf('(in.|per.|a.)?(months?|mths?|mos?) monthly')}\\b|每月|个月|月数|月`, 'g'),
  day: new RegExp(`\\b(in )?(trading )?days?\\b|交易日数?|天数?|日数?$`, 'g'),
};
const NOISE = new RegExp(
  `\\b${anyOf('(in.)?(hkd?|usd?|rmb|cny|eur|gbp|percent|pct|bps?|thousands?|millions?) y.n yes.no m.f optional decimal units?')}\\b|港?元|港币|人民币|美元|岁`,
  'g',
);
const MULTIPLES: [RegExp, number][] = [
  [/million|百[万萬]|[($] ?mn?\b(?!\/)/i, 6],
  [/[万萬]/, 4],
  [/thousand|(?<![\d,])000s?\b|千|[($] ?k\b/i, 3],
];

export interface PolicyHeading {
  field: PolicyField;
  rank: number;
  /** An unmarked number is multiplied by ten to this power: -2 under "Fee (%)", 3 under "Fund ('000)". */
  power: number;
  period?: keyof typeof PERIODS;
  /** The index that a weight belongs to. */
  index?: string;
  /** Why the column cannot be used as it is headed. */
  fault?: string;
}

function weightHeading(heading: string): PolicyHeading | undefined {
  const plain = heading.replace(/[(（]?[%％][)）]?/g, '').trim();
  const word = '(?:weights?|allocation|[权權]重|比重)';
  const index = (new RegExp(`^${word}(?: in | of )?[\\s._:([（-]*(.+?)[)\\]）]?$`, 'i').exec(plain) ??
    new RegExp(`^(.+?)[\\s._-]*${word}$`, 'i').exec(plain))?.[1];
  return index && !/^weights?$/i.test(plain)
    ? { field: 'weights', rank: 0, power: statedPower(heading) === -2 ? -2 : 0, index }
    : undefined;
}

function faultOf(field: PolicyField, inPercent: boolean, period: PolicyHeading['period']): string | undefined {
  const { kind } = FIELDS[field];
  if (kind === 'amount' && inPercent) return 'Give an amount of money, not a percentage.';
  const own = field === 'contribution' ? 'month' : 'year';
  if (period === undefined || period === own || kind === 'term' || field === 'termDays') return undefined;
  return field === 'age' ? 'Give the age in years.' : `Give the figure for a ${own}, not for a ${period}.`;
}

/** `units` is what stands under the heading, in a row of units. */
export function policyHeading(heading: string, units = ''): PolicyHeading | undefined {
  const weight = weightHeading(heading);
  if (weight) return { ...weight, power: weight.power || (statedPower(units) ?? 0) };
  const bare = wordsOf(heading)
    .replace(/(?<=term|termin)(months|years|days)\b/, ' $1')
    .replace(/^termin /, 'term ')
    .replace(NOISE, ' ')
    .trim();
  const stripped = Object.values(PERIODS)
    .reduce((words, pattern) => words.replace(pattern, ' '), bare)
    .replace(/\b000s?\b|\b(mn?|k)$|百?万|千/g, '');
  const match = [bare, stripped]
    .map((words) => NAMES.find(({ key }) => key === words.replaceAll(' ', '')))
    .find(Boolean);
  if (!match) return undefined;

  const periodIn = (words: string): PolicyHeading['period'] =>
    (['month', 'day', 'year'] as const).find((period) => words.search(PERIODS[period]) >= 0);
  const period = periodIn(bare) ?? periodIn(wordsOf(units)) ?? (bare.includes('年期') ? 'year' : undefined);
  const field = match.field === 'termMonths' && period === 'day' ? 'termDays' : match.field;
  const text = `${heading} (${units})`;
  const { kind } = FIELDS[field];
  const multiple = MULTIPLES.find(([pattern]) => pattern.test(text))?.[1];
  const power = (kind === 'rate' ? statedPower(text) : kind === 'amount' || field === 'count' ? multiple : 0) ?? 0;
  return { field, rank: match.rank, power, period, fault: faultOf(field, /[%％]|percent/i.test(text), period) };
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
  const [best] = NAMES.toSorted((a, b) => score(a) - score(b));
  return score(best) < 0.5 ? templateHeading(best.field) : null;
}

export function templateHeading(field: PolicyField): string {
  return field === 'termMonths' ? 'Term (months)' : FIELDS[field].names.split(', ')[0];
}
