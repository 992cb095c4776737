import { ask, corrected, plainChoices } from '../../import/tables/choices.ts';
import { inWords } from '../../runtime/format.ts';
import { InputError } from '../../runtime/problems.ts';
import type { BaseStudy } from '../schema/base.ts';

export interface Conversion {
  /** The study's currency or, if it states none, the only one that its policies name. */
  currency?: string;
  /** The exchange rate of each other currency that the policies name. */
  rates: Record<string, number>;
}

/** `subject` names the source of the currencies, such as a file, in error messages. */
export function conversionOf(
  study: Pick<BaseStudy, 'currency' | 'exchangeRates'>,
  named: string[],
  subject: string,
): Conversion {
  if (!study.currency && named.length > 1) {
    const cause = `${subject} has amounts in ${inWords(named)}, which cannot be added without an exchange rate.`;
    const { message, question } = ask('currency', cause, 'Which currency is the study in?', plainChoices(named));
    const example = `Give the others in "exchangeRates", as in { "${named[1]}": the worth of 1 ${named[1]} }.`;
    throw corrected('policy-currency', new InputError(`${message} ${example}`, { field: 'currency', question }));
  }
  const currency = study.currency ?? named.at(0);
  const others = named.filter((code) => code !== currency);
  const missing = others.filter((code) => !study.exchangeRates?.[code]);
  if (missing.length > 0) {
    throw new InputError(
      `${subject} has amounts in ${inWords(missing)}, and the study is in ${currency}. Give the exchange rate: what 1 ${missing[0]} is worth in ${currency}.`,
      { field: `exchangeRates.${missing[0]}`, correction: 'policy-currency' },
    );
  }
  return { currency, rates: Object.fromEntries(others.map((code) => [code, study.exchangeRates![code]])) };
}
