// Each product may have its own mortality and lapses.
import type { Basis, Decrements, Life } from './types.ts';

/** The mortality and lapses that apply to a life: its product's own, or else the study's. */
export function decrementsOf({ product }: Life, basis: Basis): Decrements {
  const { products } = basis;
  if (product === undefined || !products || !Object.hasOwn(products, product)) return basis;
  const { lapse = basis.lapse, lapseBy = basis.lapseBy, mortality = basis.mortality } = products[product];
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
