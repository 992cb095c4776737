// Finds each amount's currency: from the cell's symbol, else the column heading, else the row's currency, else the
// title.
import { InputError } from '../../runtime/problems.ts';
import { type Cell, rowText, textOf } from '../tables/cells.ts';
import { ask, corrected } from '../tables/choices.ts';
import { describeColumn } from '../tables/columns.ts';
import { currencyIn, YEN_OR_YUAN } from './currency-names.ts';
import type { Extract } from './extract.ts';
import { nameInMapping } from './mapping.ts';
import type { Source } from './types.ts';

const NEAR_RATE = 0.05;

type Currencies = (string | undefined)[];

/** From a note such as "Amounts in USD" or "Currency: HKD" above the headings. */
function titleCurrency({ table, layout }: Extract): string | undefined {
  const notes = table.rows.slice(0, Math.max(layout.headerRow, 0)).map(rowText);
  const named = new Set(notes.filter((note) => /\b(in|currency|ccy)\b|[币幣]|[单單]位/i.test(note)).map(currencyIn));
  named.delete(undefined);
  return named.size === 1 ? [...named][0] : undefined;
}

function signOf(cell: Cell): string | undefined {
  return typeof cell !== 'number' && /[^\d.,\s%-]/.test(textOf(cell)) ? currencyIn(textOf(cell)) : undefined;
}

/**
 * Asks when an amount's symbol contradicts the currency column: it may have been converted, or only formatted wrongly.
 */
function checkSigns(extract: Extract, { column }: Source, stated: Currencies, ofColumn: Currencies): void {
  const named = extract.mapping.get('currency')?.column;
  if (!named || !column || currencyIn(column.wording)) return;
  const place = stated.findIndex((code, at) => code && ofColumn[at] && code !== ofColumn[at]);
  if (place < 0) return;
  const cause = `In row ${extract.rows.numbers[place]} of ${extract.table.place}, ${describeColumn(column)} is marked ${stated[place]}, but ${describeColumn(named)} says ${ofColumn[place]}.`;
  throw corrected(
    'policy-currency',
    ask('columns.currency', cause, 'Which currency is the amount in?', [
      { value: `=[${nameInMapping(extract.layout, named)}]`, label: `${ofColumn[place]}, as the column says` },
      { value: '', label: `${stated[place]}, as it is marked` },
    ]),
  );
}

function statedCurrencies(extract: Extract, source: Source): Currencies | undefined {
  const byColumn = extract.columnsOf(source).flatMap((column) => {
    const headed = currencyIn(column.wording);
    // A workbook's number format often just reflects the computer's locale, so a heading takes precedence.
    const cells = extract
      .cellsOf(column)
      .map((cell) => (typeof cell === 'object' ? (headed ?? signOf(cell)) : (signOf(cell) ?? headed)));
    return cells.some(Boolean) ? [cells] : [];
  });
  if (byColumn.length === 0) return undefined;
  const stated = byColumn[0].map((_, place) => [...new Set(byColumn.map((cells) => cells[place]))].filter(Boolean));
  const mixed = stated.find((codes) => codes.length > 1);
  if (mixed && source.given) {
    extract.warn(
      'formula-currencies',
      `In ${extract.table.place}, ${extract.describe(source)} joins ${mixed.join(' and ')}. Its result is taken to be in the policy’s currency, so the formula itself must convert them.`,
    );
    return undefined;
  }
  if (!mixed) return stated.map(([code]) => code);
  throw new InputError(
    `In ${extract.table.place}, ${extract.describe(source)} would add ${mixed.join(' to ')}. Map "${source.target.label}" to a formula that converts them.`,
    { field: `columns.${source.target.key}` },
  );
}

/** A formula that multiplies by the exchange rate would have its amounts converted twice. */
function warnOfOwnConversion(extract: Extract, source: Source, stated: Currencies): void {
  const figures = source.given ? (source.formula?.replace(/\[[^\]]*\]/g, '').match(/\b\d+(\.\d+)?/g) ?? []) : [];
  const isIn = ([code, rate]: [string, number]): boolean =>
    figures.some((figure) => Math.abs(+figure / rate - 1) < NEAR_RATE) && stated.includes(code);
  const [code] = Object.entries(extract.setting.exchangeRates ?? {}).find(isIn) ?? [];
  if (!code) return;
  extract.warn(
    'converted-twice',
    `In ${extract.table.place}, the result of ${extract.describe(source)} is taken to be in ${code}, and is converted. Take any exchange rate out of the formula.`,
  );
}

/**
 * Ignores a currency column that holds one unrecognised value throughout, such as "$": it only shows that currencies
 * are not mixed.
 */
export function dropUnreadableCurrency(extract: Extract): void {
  const source = extract.mapping.get('currency');
  if (!source?.column || source.given || new Set(extract.cellsOf(source.column)).size > 1) return;
  if (typeof extract.valuesOf(source)[0] !== 'string') extract.mapping.delete('currency');
}

export interface AmountCurrencies {
  /** Each row's currency: from its currency column, or else from its fund. */
  ofRows: Currencies;
  /** The currencies of each amount that states its own, by the amount's key. */
  ofAmounts: Map<string, Currencies>;
}

export function amountCurrencies(extract: Extract): AmountCurrencies {
  const { mapping, setting, rows } = extract;
  const source = mapping.get('currency');
  const ofColumn = source ? extract.valuesOf(source).map((code) => (typeof code === 'string' ? code : undefined)) : [];
  const ofAmounts = new Map<string, Currencies>();
  // A formula for the currency overrules whatever else the file says.
  for (const [key, amount] of source?.formula ? [] : mapping) {
    const stated = amount.target.kind === 'amount' && statedCurrencies(extract, amount);
    if (!stated) continue;
    warnOfOwnConversion(extract, amount, stated);
    const yenOrYuan = (place: number): string => ((ofColumn[place] ?? setting.currency) === 'JPY' ? 'JPY' : 'CNY');
    const codes = stated.map((code, place) => (code === YEN_OR_YUAN ? yenOrYuan(place) : code));
    checkSigns(extract, amount, codes, ofColumn);
    ofAmounts.set(key, codes);
  }
  const titled = titleCurrency(extract);
  const marked = [ofAmounts.get('fund') ?? [], ...ofAmounts.values()];
  const ofRows = rows.numbers.map(
    (_, place) =>
      ofColumn[place] ?? marked.find((codes) => codes[place])?.[place] ?? (titled === YEN_OR_YUAN ? undefined : titled),
  );
  return { ofRows, ofAmounts };
}
