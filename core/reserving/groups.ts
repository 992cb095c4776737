// Sorts a book into groups of policies that one compiled product can project.
import { givenKey, givenOf, type Product } from '../products/check.ts';
import { fundsOf, hasRandomInterest } from '../simulation/assets/source.ts';
import type { PathSource } from '../simulation/types.ts';
import { decrementsOf } from './basis/products.ts';
import { compileProduct } from './compiler/compile.ts';
import { type CompiledProduct } from './compiler/compiled.ts';
import type { Known } from './compiler/month.ts';
import { readersOf, rulesFinder, type ValueReader, weightsOf } from './contracts.ts';
import type { Basis, Policy, Valuation } from './types.ts';

export interface PolicyGroup {
  compiled: CompiledProduct;
  readers: Map<string, ValueReader>;
  /** The fund's share in each series of the paths. */
  weights: number[];
  /** The policies' places in the book. */
  rows: number[];
}

/**
 * A design is a pattern of which of a policy's values are 0, 1 or positive. Compiling one takes a few milliseconds, so
 * beyond this many for a product, the rarest share one general loop.
 */
const MOST_DESIGNS = 48;
/** Pooling claims starts by sorting each month's levels, which costs about as much as projecting this many policies. */
const FEWEST_POOLED = 150;
/** Knowing that one of these is zero would save nothing. */
const NEVER_KNOWN = [
  'termMonths',
  'durationMonths',
  'age',
  'count',
  'isFemale',
  'monthsSinceAnniversary',
  'dividendFactor',
];
const FLAGS = ['ratchet', 'dynamicLapse'].map(givenKey);
const KINDS = { z: 'zero', o: 'one', p: 'positive' } as const;

/** A policy's design is a letter for each of `names`: z, o or p as in `KINDS`, or ? where nothing is known. */
function designReader(
  product: Product,
  readers: Map<string, ValueReader>,
  basis: Basis,
): [string[], (policy: Policy) => string] {
  const { inputs } = product.definition;
  const values = [...readers]
    .filter(([name]) => product.uses.has(name) && !NEVER_KNOWN.includes(givenOf(name)!) && !Array.isArray(inputs[name]))
    .map(([name, read]) => ({ name, read, isFlag: FLAGS.includes(name) || typeof inputs[name] === 'boolean' }));
  const designOf = (policy: Policy): string => {
    const { mortality, lapse } = decrementsOf(policy, basis);
    const hasLapses = typeof lapse === 'number' ? lapse > 0 : lapse.some((rate) => rate > 0);
    let design = (mortality ? '?' : 'z') + (hasLapses ? '?' : 'z');
    for (const { read, isFlag } of values) {
      const value = read(policy) as number;
      design += value === 0 ? 'z' : value === 1 && isFlag ? 'o' : value > 0 ? 'p' : '?';
    }
    return design;
  };
  return [[givenKey('deathRate'), givenKey('lapseRate'), ...values.map(({ name }) => name)], designOf];
}

/** What all of these designs agree on. */
function knownOf(names: string[], designs: string[]): Known {
  return new Map(
    names.flatMap((name, place) => {
      const letter = designs[0][place] as keyof typeof KINDS | '?';
      return letter !== '?' && designs.every((design) => design[place] === letter) ? [[name, KINDS[letter]]] : [];
    }),
  );
}

/** The weights over all series. A mix that is among the simulated `funds` has all its weight in that fund's series. */
function seriesWeights(weights: number[], funds: number[][]): number[] {
  const own = funds.findIndex((fund) => fund.join() === weights.join());
  return [...weights.map((weight) => (own < 0 ? weight : 0)), ...funds.map((_, place) => Number(place === own))];
}

function groupsOfProduct(
  product: Product,
  rows: number[],
  { policies, basis }: Valuation,
  source: PathSource,
): PolicyGroup[] {
  const { indices } = source.summary;
  const randomInterest = hasRandomInterest(source);
  const readers = readersOf(product, basis);
  const [names, designOf] = designReader(product, readers, basis);
  const designs = [...Map.groupBy(rows, (row) => designOf(policies[row]))].sort((a, b) => b[1].length - a[1].length);
  const sets = [...designs.slice(0, MOST_DESIGNS).map((design) => [design]), designs.slice(MOST_DESIGNS)];
  return sets.flatMap((set) => {
    if (set.length === 0) return [];
    const known = knownOf(
      names,
      set.map(([design]) => design),
    );
    const compiledFor: CompiledProduct[] = [];
    const mixOf = (row: number): string => (policies[row].weights ? weightsOf(policies[row], indices).join() : '');
    return [
      ...Map.groupBy(
        set.flatMap(([, own]) => own),
        mixOf,
      ).values(),
    ].map((own) => {
      const weights = seriesWeights(weightsOf(policies[own[0]], indices), fundsOf(source));
      const followsOneIndex = weights.includes(1);
      const poolsClaims = own.length >= FEWEST_POOLED && basis.loss === 'present-value' && !randomInterest;
      const setting = { followsOneIndex, randomInterest, poolsClaims };
      const compiled = (compiledFor[Number(followsOneIndex) + 2 * Number(poolsClaims)] ??= compileProduct(
        product,
        known,
        setting,
      ));
      return { compiled, readers, weights, rows: own };
    });
  });
}

export function groupsOf(request: Valuation, source: PathSource): PolicyGroup[] {
  const rulesOf = rulesFinder(request.products);
  const byProduct = Map.groupBy(request.policies.keys(), (row) => rulesOf(request.policies[row]));
  return [...byProduct].flatMap(([product, rows]) => groupsOfProduct(product, rows, request, source));
}
