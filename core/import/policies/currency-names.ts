// The ways in which files name a currency. A bare "$" or "元" names none.

const SIGNS: Record<string, string> = {
  HKD: 'HK ?\\$|港[元币幣]',
  USD: 'US ?\\$|美[元金]',
  CNY: 'RMB|CNH|CN[¥$]|人民[币幣]',
  JPY: 'JP[¥$]|日[元圓]',
  TWD: 'NT\\$',
  MOP: '澳[门門][元币幣]',
  SGD: 'S\\$',
  AUD: 'A\\$',
  CAD: 'C\\$',
  BRL: 'R\\$',
  EUR: '€|[欧歐]元',
  GBP: '£|英[镑鎊]',
  INR: '₹',
  KRW: '₩',
};
const CODES = [...Object.keys(SIGNS), 'CHF', 'NZD', 'SEK', 'NOK', 'DKK', 'MYR', 'THB', 'ZAR'];
const PATTERNS = CODES.map((code) => {
  const names = [code, ...(SIGNS[code]?.split('|') ?? [])];
  const bounded = names.map((name) =>
    /^[A-Z]/.test(name) ? `(?<![a-z])${name}${/[A-Z]$/.test(name) ? '(?![a-z])' : ''}` : name,
  );
  return [code, new RegExp(bounded.join('|'), 'i')] as const;
});

/** The yen and the yuan share a sign. */
export const YEN_OR_YUAN = '¥';

/** The currency that a heading or an amount names, if it names just one. */
export function currencyIn(text: string): string | undefined {
  const plain = text.normalize('NFKC').replace(/([a-z])([A-Z]{3})$/, '$1 $2');
  const named = PATTERNS.filter(([, pattern]) => pattern.test(plain));
  return named.length === 1 ? named[0][0] : named.length === 0 && plain.includes(YEN_OR_YUAN) ? YEN_OR_YUAN : undefined;
}

/** The code for a cell of a currency column. */
export function currencyCalled(text: string): string | undefined {
  const named = currencyIn(text);
  if (named) return named === YEN_OR_YUAN ? undefined : named;
  return /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : undefined;
}
