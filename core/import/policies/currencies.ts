// The currency of each amount: its own sign, else its heading's, else its row's, else the title's.
import { InputError } from '../../runtime/problems.ts';
import { rowText, textOf } from '../tables/cells.ts';
import { currencyIn, YEN_OR_YUAN } from './currency-names.ts';
import type { Extract } from './extract.ts';
import type { Source } from './types.ts';

type Currencies = (string | undefined)[];

/** From a note such as "Amounts in USD" or "Currency: HKD" above the headings. */
function titleCurrency({ table, layout }: Extract): string | undefined {
  const notes = table.rows.slice(0, Math.max(layout.headerRow, 0)).map(rowText);
  const named = new Set(notes.filter((note) => /\b(in|currency|ccy)\b|[币幣]|[单單]位/i.test(note)).map(currencyIn));
  named.delete(undefined);
  return named.size === 1 ? [...named][0] : undefined;
}

function statedCurrencies(extract: Extract, source: Source): Currencies | undefined {
  const byColumn = extract.columnsOf(source).flatMap((column) => {
    const headed = currencyIn(column.wording);
    const cells = extract
      .cellsOf(column)
      .map(
        (cell) => (typeof cell !== 'number' && /[^\d.,\s%-]/.test(textOf(cell)) && currencyIn(textOf(cell))) || headed,
      );
    return cells.some(Boolean) ? [cells] : [];
  });
  if (byColumn.length === 0) return undefined;
  const stated = byColumn[0].map((_, place) => [...new Set(byColumn.map((cells) => cells[place]))].filter(Boolean));
  const mixed = stated.find((codes) => codes.length > 1);
  // A formula of the study's own that joins two currencies has had to convert them.
  if (mixed && source.given) return undefined;
  if (!mixed) return stated.map(([code]) => code);
  throw new InputError(
    `In ${extract.table.place}, ${extract.describe(source)} would add ${mixed.join(' to ')}. Map "${source.target.label}" to a formula that converts them.`,
    { field: `columns.${source.target.key}` },
  );
}

export interface AmountCurrencies {
  /** Of each row: what its currency column says, or else its fund. */
  ofRows: Currencies;
  /** By the key of each amount that names a currency of its own. */
  ofAmounts: Map<string, Currencies>;
}

export function amountCurrencies(extract: Extract): AmountCurrencies {
  const { mapping, setting, rows } = extract;
  const source = mapping.get('currency');
  const ofColumn = source ? extract.valuesOf(source).map((code) => (typeof code === 'string' ? code : undefined)) : [];
  const ofAmounts = new Map<string, Currencies>();
  for (const [key, amount] of mapping) {
    const stated = amount.target.kind === 'amount' && statedCurrencies(extract, amount);
    if (!stated) continue;
    const yenOrYuan = (place: number): string => ((ofColumn[place] ?? setting.currency) === 'JPY' ? 'JPY' : 'CNY');
    ofAmounts.set(
      key,
      stated.map((code, place) => (code === YEN_OR_YUAN ? yenOrYuan(place) : code)),
    );
  }
  const titled = titleCurrency(extract);
  const marked = [ofAmounts.get('fund') ?? [], ...ofAmounts.values()];
  const ofRows = rows.numbers.map(
    (_, place) =>
      ofColumn[place] ?? marked.find((codes) => codes[place])?.[place] ?? (titled === YEN_OR_YUAN ? undefined : titled),
  );
  return { ofRows, ofAmounts };
}
