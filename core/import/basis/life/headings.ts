// Parses the headings and ages of a life table.
import { type Cell, textOf } from '../../tables/cells.ts';
import { anyOf, keyOf, withoutBrackets, wordsOf } from '../../tables/headings.ts';

const OLDEST_AGE = 150;
const AGE_HEADING = new RegExp(
  `^${anyOf(`x a[nl]b (att|attained|exact|iss|issue|entry|select|current)?ages?(x|y|years|inyears|a[nl]b|(last|nearest|next)(birthday)?)?
    ageat(entry|issue|selection) (vollendetes)?alter[xy]? edad(es)? eta idades? leeftijd alder wiek .{0,2}年[龄齢].{0,12} 岁数? 연령`)}$`,
);
const DEATH_RATE = new RegExp(
  anyOf(`(\\b|\\d)n?q(bar)?.?[xy]?(\\b|\\d) mortality \\bmort\\b death.(rate|prob) probability.of.d sterbe.?wahrsch quotient
    死亡率 死亡[概机機確]率`),
);
const IMPROVEMENT = new RegExp(anyOf('improvement \\bscale\\b \\btrend reduction.factor \\b(aa|bb|g2).?[xy]?\\b 改善'));
const SURVIVORS = new RegExp(
  anyOf('\\bl.?[xy]\\b survivors number.(surviving|of.lives|alive) uberlebende [生尚]存人?数'),
);
const OTHER_FUNCTION = new RegExp(
  anyOf(`\\b[deptma].?x\\b \\b[dept].?y\\b expect surviv \\bnumber\\b \\bdeaths\\b \\bexposure ^year$ \\bcentral\\b \\bforce\\b ^(mu|μ)
    \\blapse margin.of.error standard.error ^(lower|upper)\\b 生存 尚存 寿命 余命 人数 人年 年份`),
);

export type Quantity = 'death-rates' | 'survivors' | 'improvement' | 'other';

/** "65", "65 years", "65–66" and "100+". */
export function parseAge(cell: Cell): number {
  const pattern =
    /^(?:age |>=? ?|≥ ?)?(\d{1,3})(?:[.,]0+)? ?(?:years?|ans?|jahre?|años?|[岁歲歳年])? ?(?:\+|(?:and|or|&) (?:over|above|older)|[及或]?以上)?$/i;
  const text = textOf(cell).normalize('NFKC');
  const [, from, to] = /^(\d+) ?[-–] ?(\d+)$/.exec(text) ?? [];
  if (+to === +from + 1) return +from;
  const age = /^[\d.]+e[+-]?\d+$/i.test(text) ? Number(text) : Number(pattern.exec(text)?.[1]);
  return Number.isInteger(age) && age <= OLDEST_AGE ? age : NaN;
}

export function isAgeHeading(cell: Cell): boolean {
  const text = textOf(cell);
  return /^\[x\]$|^x ?\+ ?\d+$/i.test(text) || AGE_HEADING.test(keyOf(withoutBrackets(text)));
}

/** "2021", "2018–2020" or "2018/20", as its last year. */
export function parseYear(text: string): number | undefined {
  const [, first, last = ''] = /^(?:year |y)?((?:1[789]|2[01])\d\d)(?: ?[-–/] ?(\d\d|\d{4}))?年?$/i.exec(text) ?? [];
  if (first === undefined) return undefined;
  const year = Number(first.slice(0, 4 - last.length) + last);
  return year < Number(first) ? year + 100 : year;
}

function quantityNamed(label: string): Quantity | undefined {
  const words = wordsOf(label);
  // "qx with improvement" is a death rate; "mortality improvement" is not.
  if (IMPROVEMENT.test(words) && !/\bq.?[xy]?\b|\b(with|without|no|before|after|incl)/.test(words))
    return 'improvement';
  if (DEATH_RATE.test(words))
    return /\bm.?x\b|\bcentral\b|\bforce\b|margin of error/.test(words) ? 'other' : 'death-rates';
  if (SURVIVORS.test(words)) return 'survivors';
  return OTHER_FUNCTION.test(words) ? 'other' : undefined;
}

/**
 * The quantity named by the lowest heading that names one: "qx" under "Male", or "Male" under "Expectation of life".
 */
export function quantityOf(labels: string[]): Quantity | undefined {
  return labels.map(quantityNamed).findLast(Boolean);
}

/** The quantity that a title gives to all its columns, if that quantity is not a probability of death. */
export function quantityInTitle(title: string): Quantity | undefined {
  const words = wordsOf(title);
  if (/central (death|mortality) rates|(death rates|deaths|exposure to risk) (period|cohort) \d/.test(words))
    return 'other';
  const isScale = /improvement (scale|rate|factor)|projection scale|\bscale (mp|aa|bb|g2)\b|改善(率|因子)/.test(words);
  return isScale && !/\b(with|using|projected|and|incl)/.test(words) ? 'improvement' : undefined;
}

/** The number in a select table's heading: "3", "Duration 0", "q[x]+1", "q[x-1]+1". Infinity for the ultimate rates. */
export function parseDuration(text: string): number | undefined {
  const key = text
    .toLowerCase()
    .replace(/[\s_()]/g, '')
    .replace(/[−–]/g, '-');
  if (/^ult(imate)?\.?$|^qx\+\d+$|^(dur(ations?)?|years?)?\d\d?(\+|andover)$|^[终終][极極]$/.test(key)) return Infinity;
  if (key === 'q[x]') return 0;
  const digits = /^(?:dur(?:ation)?\.?|(?:policy)?year|select|q\[x(?:-\d+)?\]\+|第)?(\d\d?)年?$/.exec(key)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
