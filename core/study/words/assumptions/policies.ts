import { inputNamed } from '../../../products/inputs.ts';
import { STANDARD_RULES } from '../../../products/templates.ts';
import { whole } from '../../../runtime/format.ts';
import type { Study } from '../../schema.ts';
import type { PolicyFile } from '../../schema/book.ts';
import { FIELD_KEYS, fieldHeading, given } from '../policy.ts';
import { describedInput, termsWithInputs } from '../products.ts';
import { type Context, joined, type Line, sourceName } from './lines.ts';

/** Up to this many policies are spelt out one by one. */
export const POLICIES_SPELT_OUT = 10;

const SUM_ASSURED = {
  maturity: 'paid at maturity',
  death: 'paid on death',
  both: 'paid at maturity and on death',
  neither: 'not guaranteed',
};

/** The label of a key of `columns` or `codes`: a policy field, the weight of an index, or an input of a product. */
function targetLabel(key: string, products: Study['products'] = []): string {
  const field = FIELD_KEYS.find((each) => each === key);
  if (field) return fieldHeading(field);
  if (key.startsWith('weights.')) return `Weight of ${key.slice('weights.'.length)}`;
  const owner = [...products, STANDARD_RULES].find((product) => inputNamed(product, key));
  const label = owner && describedInput(owner, inputNamed(owner, key)!).label;
  // Two inputs may share a label, and comparisons match lines by label, so the input's name stays.
  return label && label !== key ? `${label} (${key})` : key;
}

function mappingLines(
  { columns = {}, codes = {}, termFrom, sumAssured }: PolicyFile,
  products: Study['products'],
): Line[] {
  return [
    ...Object.entries(columns).map(([key, source]): Line => [
      `Mapping: ${targetLabel(key, products)}`,
      source || 'not used',
    ]),
    ...Object.entries(codes).map(([key, meanings]): Line => [
      `Codes: ${targetLabel(key)}`,
      joined(Object.entries(meanings).map(([code, meaning]) => `${code} for ${meaning}`)),
    ]),
    ['Terms run from', termFrom && (termFrom === 'issue' ? 'issue' : 'the valuation date')],
    ['Sum assured', sumAssured && SUM_ASSURED[sumAssured]],
  ];
}

function bookLines({ policies, products }: Study, context: Context): Line[] {
  if (!policies) return [];
  if (Array.isArray(policies) && policies.length === 1) return termsWithInputs(policies[0], products);
  if (Array.isArray(policies) && policies.length <= POLICIES_SPELT_OUT) {
    return policies.map((policy, i) => [
      `Policy ${i + 1}`,
      [policy.id, ...termsWithInputs(policy, products).map(([label, value]) => `${label.toLowerCase()} ${value}`)]
        .filter(Boolean)
        .join('; '),
    ]);
  }
  const totals = context.book?.totals;
  return [
    [
      'Policy file',
      !Array.isArray(policies) && joined([sourceName(policies, context), policies.skipBadRows && 'bad rows left out']),
    ],
    ...(Array.isArray(policies) ? [] : mappingLines(policies, products)),
    ['Policy rows', totals && whole(totals.rows)],
    ['Number of policies', totals && given(totals.count)],
    ['Total fund', totals && whole(totals.fund)],
    ['Total maturity guarantee', totals && whole(totals.maturityBenefit)],
    ['Total death guarantee', totals && whole(totals.deathBenefit)],
  ];
}

export function policyLines(study: Study, context: Context): Line[] {
  const { valuationDate, currency, exchangeRates = {} } = study;
  return [
    ['Valuation date', valuationDate],
    ['Currency', currency],
    ...Object.entries(exchangeRates).map(([code, rate]): Line => [
      `Exchange rate of ${code}`,
      `${given(rate)}${currency ? ` ${currency}` : ''}, fixed`,
    ]),
    ...bookLines(study, context),
  ];
}
