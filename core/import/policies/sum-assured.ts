// Decides which guarantees a "sum assured" column gives, as the heading does not say when it is paid.
import type { AmountField } from '../../reserving/policy.ts';
import { ask } from '../tables/choices.ts';
import type { Extract } from './extract.ts';
import type { ExtractOptions } from './types.ts';

type Use = NonNullable<ExtractOptions['sumAssured']>;

const USES: Record<Use, { label: string; fields: AmountField[] }> = {
  maturity: { label: 'At maturity (GMMB)', fields: ['maturityBenefit'] },
  death: { label: 'On death (GMDB)', fields: ['deathBenefit'] },
  both: { label: 'At maturity and on death', fields: ['maturityBenefit', 'deathBenefit'] },
  neither: { label: 'It is not guaranteed', fields: [] },
};
const USE_OF_PRODUCT = new Map<unknown, Use>([
  ['GMAB', 'maturity'],
  ['GMMB', 'maturity'],
  ['GMDB', 'death'],
]);

/** For each row, the guarantees that its sum assured sets. If it sets none, the column is removed from the mapping. */
export function settleSumAssured(extract: Extract): ((place: number) => AmountField[]) | undefined {
  const { mapping, options, table } = extract;
  const source = mapping.get('sumAssured');
  if (!source?.target.field) return undefined;
  const named =
    mapping.has('maturityBenefit') ||
    mapping.has('deathBenefit') ||
    extract.numbersOf('withdrawal').every((amount) => amount > 0);
  const isInput = [...mapping.values()].some((other) => !other.target.field && other.column === source.column);
  const use = options.sumAssured ?? (!source.given && (named || isInput) ? 'neither' : undefined);
  if (use === 'neither') return void mapping.delete('sumAssured');
  if (use) {
    extract.notes.push({ label: 'Sum assured is paid', value: USES[use].label });
    return () => USES[use].fields;
  }
  const product = mapping.get('product');
  const uses = product ? extract.valuesOf(product).map((name) => USE_OF_PRODUCT.get(name)) : [undefined];
  if (uses.every(Boolean)) {
    extract.notes.push({
      label: 'Sum assured is paid',
      value: 'As the product’s name says: at maturity for GMAB and GMMB, on death for GMDB',
    });
    return (place) => USES[uses[place]!].fields;
  }
  throw ask(
    'sumAssured',
    `In ${table.place}, ${extract.describe(source)} does not say which guarantee it is.`,
    'When is it paid?',
    Object.entries(USES).map(([value, { label }]) => ({ value, label })),
  );
}
