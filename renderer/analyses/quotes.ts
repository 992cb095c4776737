// Implied volatilities as typed, or pasted from two columns or two rows of a spreadsheet.
import { MOST_QUOTES, QUOTE_RANGES } from '../../core/analyses/market-value.ts';
import { atMostDigits, percent } from '../../core/runtime/format.ts';
import type { Quote } from '../../core/simulation/assets/types.ts';

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const TERM = new RegExp(`^${NUMBER}(w|m|y)?$`);
const VOLATILITY = new RegExp(`^${NUMBER}(%)?$`);
const PER_YEAR = { w: 52, m: 12, y: 1 };

function cellsOf(line: string): string[] {
  // A comma between digits is a decimal mark if the line has tabs or semicolons, or holds just one term and volatility.
  const hasDecimalCommas = /[\t;]/.test(line) || /^[^,\s]+(,\d+)?\s*[a-z]*\s+\d+,\d+\s*%?$/i.test(line.trim());
  return (hasDecimalCommas ? line.replace(/(\d),(\d)/g, '$1.$2') : line)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(\d)[ -]*(?:(w)(?:ks?|eeks?)?|(m)(?:os?|ths?|onths?)?|(y)(?:rs?|ears?)?|(%))(?![a-z])/g, '$1$2$3$4$5')
    .split(/[\s,;:]+/)
    .filter(Boolean);
}

/** A term without a unit is in years, unless a heading says months. Volatilities that are all below 1 are decimals. */
export function readQuotes(text: string): { quotes: Quote[] } | { error: string } {
  const lines = text
    .split(/\r?\n|\r/)
    .map(cellsOf)
    .filter((cells) => cells.length > 0);
  const hasDigit = (cell: string): boolean => /\d/.test(cell);
  const inMonths = lines[0]?.some((cell) => !hasDigit(cell) && cell.includes('month'));
  const rows = lines.map((cells) => cells.filter(hasDigit)).filter((cells) => cells.length > 0);
  const isAcross =
    rows.length === 2 &&
    rows[0].length === rows[1].length &&
    (rows[0].length > 2 || /[wmy]$/.test(rows[0][1] ?? '') || rows[1][0].endsWith('%'));
  const pairs = isAcross ? rows[0].map((term, place) => [term, rows[1][place]]) : rows;
  if (pairs.length > MOST_QUOTES) return { error: `Give at most ${MOST_QUOTES} quotes.` };
  const areDecimals = pairs.every(([, volatility]) => !volatility?.endsWith('%') && Number(volatility) < 1);
  const quotes: Quote[] = [];
  for (const pair of pairs) {
    const [term, quoted] = [TERM.exec(pair[0]), VOLATILITY.exec(pair[1] ?? '')];
    const fault = (remedy: string): { error: string } => ({ error: `“${pair.join(' ')}”: ${remedy}` });
    if (!term || !quoted || pair.length > 2) return fault('give a term and a volatility, such as 5y 24%.');
    const years = Number(term[1]) / PER_YEAR[(term[2] ?? (inMonths ? 'm' : 'y')) as keyof typeof PER_YEAR];
    const volatility = Number(`${quoted[1]}e${areDecimals ? 0 : -2}`);
    const { years: terms, volatility: range } = QUOTE_RANGES;
    if (years < terms.min || years > terms.max) return fault(`give a term from 1 week to ${terms.max} years.`);
    if (volatility < 0.01 || volatility > range.max)
      return fault(`give a volatility from 1% to ${percent(range.max)}.`);
    if (quotes.some((quote) => quote.years === years)) return fault('this term is quoted twice.');
    quotes.push({ years, volatility });
  }
  return { quotes: quotes.sort((a, b) => a.years - b.years) };
}

export function termText(years: number): string {
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9;
  if (!isWhole(years) && isWhole(12 * years)) return `${Math.round(12 * years)}m`;
  return !isWhole(years) && isWhole(52 * years) ? `${Math.round(52 * years)}w` : `${atMostDigits(years, 10)}y`;
}

export function quotesText(quotes: Quote[]): string {
  return quotes.map(({ years, volatility }) => `${termText(years)}\t${atMostDigits(100 * volatility, 10)}%`).join('\n');
}
