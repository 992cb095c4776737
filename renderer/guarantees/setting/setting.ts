import type { BookSetting } from '../../../core/study/book/entries.ts';
import type { Option } from '../../components/index.ts';

const USUAL_CURRENCIES = ['HKD', 'USD', 'CNY', 'MOP', 'TWD', 'SGD', 'JPY', 'AUD', 'CAD', 'EUR', 'GBP'];

/** The study's settings that affect how its policies are read. */
export function settingOf({ valuationDate, currency, exchangeRates, products }: BookSetting): BookSetting {
  return { valuationDate, currency, exchangeRates, products };
}

/**
 * A change to `undefined` removes the key. Changing the currency clears the exchange rates, which were rates into the
 * old one.
 */
export function withSetting<Holder extends BookSetting>(holder: Holder, changes: Partial<BookSetting>): Holder {
  const isOther = 'currency' in changes && holder.currency !== undefined && changes.currency !== holder.currency;
  const changed = { ...holder, ...(isOther && { exchangeRates: undefined }), ...changes };
  return Object.fromEntries(Object.entries(changed).filter(([, value]) => value !== undefined)) as Holder;
}

export function currencyOptions(chosen: string | undefined, none: string): Option<string | undefined>[] {
  const codes = new Set([...USUAL_CURRENCIES, ...(chosen ? [chosen] : [])]);
  return [{ value: undefined, label: none }, ...[...codes].map((code) => ({ value: code, label: code }))];
}
