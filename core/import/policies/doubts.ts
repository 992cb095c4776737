// Asks about figures that can be read in two ways. A field that the study maps to a formula is never questioned.
import { described } from '../../reserving/policy.ts';
import type { Correction } from '../../runtime/corrections.ts';
import { atMostDigits, percent } from '../../runtime/format.ts';
import type { InputError, Question } from '../../runtime/problems.ts';
import { isEmpty, listed, quoted, textOf } from '../tables/cells.ts';
import { ask, corrected } from '../tables/choices.ts';
import { describeColumn } from '../tables/columns.ts';
import { wordsOf } from '../tables/headings.ts';
import { hasRateMark } from '../tables/numbers.ts';
import { Fault, saysEnded } from './cells.ts';
import { type Extract, shareOf } from './extract.ts';
import { nameInMapping, targetOf } from './mapping.ts';
import type { Source } from './types.ts';

/** The range of annual rates found in real contracts. */
export const USUAL_RATES = { fee: [0.0005, 0.1], guaranteeFee: [0.0001, 0.05], rollUp: [0.001, 0.15] } as const;
/** If this share of rows looks wrong, the column has been misread: it is too many for typing errors. */
const MANY = 0.25;
const MOST_CODES = 3;

const figure = (value: number): string => atMostDigits(value, 6);
const isPositive = (value: number): boolean => value > 0;

function doubtful({ mapping }: Extract, key: string): Source | undefined {
  const source = mapping.get(key);
  return source?.given && source.formula ? undefined : source;
}

function askOf(
  extract: Extract,
  source: Source,
  correction: Correction,
  cause: string,
  prompt: string,
  choices: Question['choices'],
): InputError {
  return corrected(
    correction,
    ask(
      `columns.${source.target.key}`,
      `In ${extract.table.place}, ${extract.describe(source)} ${cause}`,
      prompt,
      choices,
    ),
  );
}

function checkRate(extract: Extract, field: keyof typeof USUAL_RATES): void {
  const source = doubtful(extract, field);
  if (!source) return;
  const [least, most] = USUAL_RATES[field];
  const cells = extract.columnsOf(source).map((column) => extract.cellsOf(column));
  const rates = extract.numbersOf(field);
  const isUnmarked = (rate: number, place: number): boolean =>
    rate > 0 && !cells.some((column) => hasRateMark(column[place]));
  const unmarked = rates.filter(isUnmarked);
  const name = described(field).label.toLowerCase();
  const term = extract.termOf(source);
  const choice = (formula: string, rate: number): Question['choices'][number] => ({
    value: `=${formula}`,
    label: `${percent(rate)} a year`,
  });
  const { power } = extract.unitsOf(source);
  if (power === -2 && unmarked.length > 0 && unmarked.every((rate) => rate < least)) {
    const bare = `[${nameInMapping(extract.layout, source.column!)}]`;
    throw askOf(
      extract,
      source,
      'policy-rate-unit',
      `is headed as a percentage, but holds ${figure(100 * unmarked[0])}.`,
      `What is that ${name}?`,
      [choice(bare, 100 * unmarked[0]), choice(term, unmarked[0])],
    );
  }
  if (power !== 0 || shareOf(unmarked, isPositive, (rate) => rate > most) < MANY) return;
  const rate = unmarked.find((each) => each > most)!;
  const isFactor = field === 'rollUp' && unmarked.every((each) => each >= 1 && each <= 1 + most);
  throw askOf(
    extract,
    source,
    'policy-rate-unit',
    `holds ${figure(rate)}, with no percent sign.`,
    `What is that ${name}?`,
    [
      ...(rate <= 50 ? [choice(`${term} / 100`, rate / 100)] : []),
      ...(rate >= 5 ? [choice(`${term} / 10000`, rate / 10_000)] : []),
      ...(isFactor ? [choice(`MAX(${term} - 1, 0)`, rate - 1)] : []),
      ...(rate <= 0.5 ? [choice(term, rate)] : []),
    ],
  );
}

/** An amount so small beside the fund is likely to be a multiple or a percentage of it. */
export function isTiny(amount: number, fund: number): boolean {
  return amount > 0 && (amount <= 5 ? fund >= 90 * amount : amount <= 500 && fund >= 200 * amount);
}

function checkMultiple(extract: Extract, field: 'maturityBenefit' | 'deathBenefit' | 'withdrawal'): void {
  const source = doubtful(extract, field);
  if (!source) return;
  const [amounts, funds] = [extract.numbersOf(field), extract.numbersOf('fund')];
  const isSmall = (amount: number, place: number): boolean =>
    isTiny(amount, funds[place]) && (field !== 'withdrawal' || (amount <= 20 && funds[place] >= 500 * amount));
  if (shareOf(amounts, (amount, place) => amount > 0 && funds[place] > 0, isSmall) < 0.5) return;
  const place = amounts.findIndex(isSmall);
  const [amount, fund] = [amounts[place], funds[place]];
  const [term, fundTerm] = [extract.termOf(source), extract.termOf(extract.mapping.get('fund')!)];
  const inPercent = amount > (field === 'withdrawal' ? 1 : 5);
  const share = inPercent ? amount / 100 : amount;
  const advice =
    field === 'deathBenefit' ? ' A benefit that goes on following the fund needs the investment-linked product.' : '';
  throw askOf(
    extract,
    source,
    field === 'withdrawal' ? 'policy-withdrawal' : 'policy-death-benefit',
    `holds ${figure(amount)} beside a fund of ${figure(fund)}, so it may be a multiple of the fund.${advice}`,
    'Is it a multiple or an amount?',
    [
      {
        value: `=${term}${inPercent ? ' / 100' : ''} * ${fundTerm}`,
        label: `${percent(share)} of today’s fund: ${figure(share * fund)}`,
      },
      { value: `=${term}`, label: `An amount of ${figure(amount)}` },
    ],
  );
}

/** A yearly withdrawal near the whole fund, for years on end, is likely to be the benefit base. */
export function isBenefitBase(withdrawal: number, fund: number, termMonths: number): boolean {
  return fund > 0 && !(termMonths < 24) && withdrawal >= (termMonths < 60 ? 0.8 : 0.5) * fund;
}

function checkWithdrawal(extract: Extract): void {
  const source = doubtful(extract, 'withdrawal');
  if (!source) return;
  const [amounts, funds, terms] = (['withdrawal', 'fund', 'termMonths'] as const).map((field) =>
    extract.numbersOf(field),
  );
  const isBase = (amount: number, place: number): boolean => isBenefitBase(amount, funds[place], terms[place]);
  if (shareOf(amounts, isPositive, isBase) < 0.5) return;
  const place = amounts.findIndex(isBase);
  const term = extract.termOf(source);
  const rates = extract.layout.columns.filter(({ header }) =>
    /\b(withdrawal|gmwb|wb|payout)\b.*(\brate|\bpct|%)|提取(比)?率/.test(
      `${wordsOf(header)}${header.includes('%') ? '%' : ''}`,
    ),
  );
  throw askOf(
    extract,
    source,
    'policy-withdrawal',
    `holds ${figure(amounts[place])} beside a fund of ${figure(funds[place])}, so it may be the benefit base. For another rate, map the withdrawal to a formula.`,
    'How much is withdrawn each year?',
    [
      ...rates.map((column) => ({
        value: `=${term} * ${extract.termOf({ target: targetOf('fee'), given: false, column })}`,
        label: `That times "${column.header}"`,
      })),
      ...[0.05, 0.07, 0.1].map((rate) => ({ value: `=${rate} * ${term}`, label: `${percent(rate)} of it` })),
      { value: `=${term}`, label: 'All of it, every year' },
    ],
  );
}

/** Systems differ on whether 1 is male or female. */
function checkSexCodes(extract: Extract): void {
  const source = extract.mapping.get('sex');
  if (!source?.column) return;
  const [cells, values] = [extract.cellsOf(source.column), extract.valuesOf(source)];
  const codes = new Set(cells.filter((cell) => !isEmpty(cell)).map(textOf));
  const unread = cells.find((cell, place) => values[place] instanceof Fault && /^\d$/.test(textOf(cell)));
  if (unread === undefined || codes.size > MOST_CODES) return;
  throw ask(
    `codes.sex.${textOf(unread)}`,
    `In ${extract.table.place}, ${extract.describe(source)} gives the sex as a code.`,
    `Which sex is ${quoted(unread)}?`,
    [
      { value: 'male', label: 'Male' },
      { value: 'female', label: 'Female' },
    ],
  );
}

function checkStatus(extract: Extract): void {
  if ('inForce' in (extract.options.columns ?? {})) return;
  for (const column of extract.layout.columns.filter(({ header }) =>
    /\b(status|stat|state|in ?force|active)\b|状态|狀態/.test(wordsOf(header)),
  )) {
    const isFlag = /^(is )?(in ?force|active)( flag)?$/.test(wordsOf(column.header));
    const ended = [...new Set(extract.cellsOf(column))].find(
      (cell) => saysEnded(cell) || (isFlag && /^(n|no|false)$/i.test(textOf(cell))),
    );
    if (ended === undefined) {
      const codes = [...new Set(extract.cellsOf(column).map(textOf))];
      if (codes.length > 1 && /status|状态|狀態/i.test(column.header)) {
        extract.warn(
          'status-not-used',
          `In ${extract.table.place}, ${describeColumn(column)} holds ${listed(codes.map(quoted))}, and every row is valued. To leave some out, map "In force" to it.`,
        );
      }
      continue;
    }
    throw ask(
      'columns.inForce',
      `In ${extract.table.place}, ${describeColumn(column)} marks some rows as ${quoted(ended)}.`,
      'Should rows that are not in force be valued?',
      [
        { value: nameInMapping(extract.layout, column), label: 'Leave them out' },
        { value: '', label: 'Value every row' },
      ],
    );
  }
}

/** Throws the first question that the user must answer, if there is one. */
export function checkDoubts(extract: Extract): void {
  checkStatus(extract);
  checkSexCodes(extract);
  for (const field of ['fee', 'guaranteeFee', 'rollUp'] as const) checkRate(extract, field);
  for (const field of ['maturityBenefit', 'deathBenefit', 'withdrawal'] as const) checkMultiple(extract, field);
  checkWithdrawal(extract);
}
