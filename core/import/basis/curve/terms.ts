// Terms, as markets and publishers write them.
import type { Compounding, CurveKind } from '../../../reserving/basis/curves.ts';
import { type Cell, textOf } from '../../tables/cells.ts';
import { wordsOf } from '../../tables/headings.ts';
import { statedPower } from '../../tables/numbered-table.ts';
import { looseNumber } from '../../tables/numbers.ts';

const TERM_HEADING =
  /^(t|n)$|\b(years?|yrs?|terms?|tenors?|maturity|maturities|duration|months?|days|laufzeit|jahre?)\b|期限|年[期限度]|^年$/;
const TERM =
  /^(?:year[ _]?|y|第)?(\d[\d.,]*)[ _-]?(?:(y|yrs?|years?|jahre?|ans?|年期?)|(m|mos?|mths?|months?|[个個]?月)|(w|wks?|weeks?|周)|(d|days?|[天日]))?$/i;

export interface Term {
  /** In years where it `hasUnit`, and otherwise as written. */
  size: number;
  hasUnit: boolean;
}

/** "5", "5Y", "Year 5", "60M", "1Y6M", "O/N". */
export function parseTerm(cell: Cell): Term | undefined {
  const text = textOf(cell);
  if (/^(o\/?n|overnight)$/i.test(text)) return { size: 1 / 365, hasUnit: true };
  const [, years, months] = /^(\d+) ?y(?:ears?)? ?(\d+) ?m(?:onths?)?$/i.exec(text) ?? [];
  if (years) return { size: +years + +months / 12, hasUnit: true };
  const match = TERM.exec(text);
  const size = looseNumber(match?.[1]);
  if (!match || Number.isNaN(size)) return undefined;
  const perYear = match[3] ? 12 : match[4] ? 365 / 7 : match[5] ? 365 : 1;
  return { size: size / perYear, hasUnit: match[0] !== match[1] };
}

/** A column's heading, in which the name of a series may come before the term: "SVENY05", "BC_10YEAR", "Spot 5Y". */
export function parseTermHeading(cell: Cell): (Term & { series: string }) | undefined {
  const text = textOf(cell).replace(/ ?\(%\)$/, '');
  const plain = parseTerm(text);
  if (plain) return { ...plain, series: '' };
  // The Bank of Canada counts in hundredths of a year.
  const hundredths = /^ZC(\d{3,4})YR$/.exec(text)?.[1];
  if (hundredths) return { size: +hundredths / 100, hasUnit: true, series: 'ZC' };
  const [, series, rest] = /^(\p{L}[\p{L} _.:-]{0,40}?)[ _.:-]*(\d.{0,12})$/u.exec(text) ?? [];
  const term = parseTerm(rest);
  return term && term.size < 1000 ? { ...term, series } : undefined;
}

export function namesTerms(label: string): boolean {
  return TERM_HEADING.test(wordsOf(label)) && !statedPower(label) && !/rate|spot|yield|forward|利率/i.test(label);
}

const KINDS: [CurveKind, RegExp][] = [
  ['discount-factor', /\b(discount|disc) factors?\b|^(df|discount factor)s?$|\bzcb\b|\bbond price|[贴貼折][现現]因子/],
  ['forward', /\b(forwards?|fwd|svenf)\b|[远遠]期/],
  ['par', /\b(par|svenpy|dgs)\b/],
  ['spot', /\b(spot|zero|sveny|zc)\b|即期|零息/],
];

/** The kind that a heading names, where it names just one. */
export function kindNamedIn(label: string): CurveKind | undefined {
  const words = wordsOf(label).replace(/ultimate forward|zero coupon (?=bond price)/, '');
  const named = KINDS.filter(([, pattern]) => pattern.test(words));
  return named.length === 1 ? named[0][0] : undefined;
}

/** In a title, "forward" or "par" names the kind of curve only if a word such as "rates" follows. */
export function kindInTitle(title: string): CurveKind | undefined {
  return kindNamedIn(wordsOf(title).replace(/\b(forwards?|fwd|par)\b(?! (rate|curve|yield|swap))/g, ''));
}

/** The compounding that a heading states, or that a Federal Reserve or Bank of Canada series code implies. */
export function compoundingNamedIn(label: string): Compounding | undefined {
  const words = wordsOf(label);
  if (/\bcontinuous|\bcont comp|^(sveny|svenf|zc)$|连续/.test(words)) return 'continuous';
  if (/\bsemi ?annual|\bbond equivalent|^(svenpy|dgs)$/.test(words)) return 'semi-annual';
  return /\bannual(ly)? (effective|compound)|\beffective\b/.test(words) ? 'annual' : undefined;
}
