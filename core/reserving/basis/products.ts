// Each product may have its own mortality and lapses.
import type { Basis, Decrements, Life } from './types.ts';

/** Product names match whatever their case and outer spaces. */
export const productKey = (name: string): string => name.trim().toLowerCase();

/** The key of `basis.products` that a policy's product matches, if any. An exact match comes first. */
export function basisNameOf(product: string | undefined, { products }: Basis): string | undefined {
  if (product === undefined || !products) return undefined;
  if (Object.hasOwn(products, product)) return product;
  const key = productKey(product);
  return Object.keys(products).find((name) => productKey(name) === key);
}

/** The mortality and lapses that apply to a life: its product's own, or else the study's. */
export function decrementsOf({ product }: Life, basis: Basis): Decrements {
  const name = basisNameOf(product, basis);
  if (name === undefined) return basis;
  const { lapse = basis.lapse, lapseBy = basis.lapseBy, mortality = basis.mortality } = basis.products![name];
  return { lapse, lapseBy, mortality };
}

function allDecrements(basis: Basis): Partial<Decrements>[] {
  return [basis, ...Object.values(basis.products ?? {})];
}

export function hasLapses(basis: Basis): boolean {
  return allDecrements(basis).some(({ lapse = 0 }) => [lapse].flat().some((rate) => rate > 0));
}

export function hasDeaths(basis: Basis): boolean {
  return allDecrements(basis).some(({ mortality }) => mortality !== undefined && mortality.scale > 0);
}

/** The basis with every lapse and death rate multiplied, those of each product too. No rate passes 1. */
export function scaledBasis(
  basis: Basis,
  { lapseScale = 1, mortalityScale = 1 }: { lapseScale?: number; mortalityScale?: number },
): Basis {
  const scaledLapse = (rate: number): number => Math.min(rate * lapseScale, 1);
  function scaled<Own extends Partial<Decrements>>(own: Own): Own {
    const { lapse, mortality } = own;
    return {
      ...own,
      ...(lapse !== undefined && { lapse: Array.isArray(lapse) ? lapse.map(scaledLapse) : scaledLapse(lapse) }),
      ...(mortality && { mortality: { ...mortality, scale: mortality.scale * mortalityScale } }),
    };
  }
  const products = Object.entries(basis.products ?? {}).map(([name, own]) => [name, scaled(own)]);
  return { ...scaled(basis), ...(basis.products && { products: Object.fromEntries(products) }) };
}
