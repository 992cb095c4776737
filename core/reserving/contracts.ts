// A policy with its product: the values that the formulas are given, and the time over which they run.
import { pow } from '../math/elementary.ts';
import { checkProduct, givenKey, type Product } from '../products/check.ts';
import type { ProductDefinition } from '../products/definition.ts';
import type { PolicyGiven } from '../products/givens.ts';
import { inputNamed } from '../products/inputs.ts';
import { STANDARD_RULES } from '../products/templates.ts';
import { inWords } from '../runtime/format.ts';
import { productKey } from './basis/products.ts';
import { fillAnnualRates } from './basis/rates.ts';
import { DIVIDEND_FACTOR } from './compiler/month.ts';
import { monthsOf } from './terms.ts';
import type { Basis, Policy } from './types.ts';

export type ValueReader = (policy: Policy) => number | number[];

const STEP_YEARS = 'stepYears';

/** A term in trading days is taken in one step: the standard rules, with each rate applied over the whole term. */
const IN_ONE_STEP: ProductDefinition = {
  ...STANDARD_RULES,
  inputs: { ...STANDARD_RULES.inputs, [STEP_YEARS]: 1 },
  descriptions: { ...STANDARD_RULES.descriptions, [STEP_YEARS]: { label: 'Length of the step', unit: 'years' } },
  columns: STANDARD_RULES.columns.map((column) => {
    if (column.name === 'lapseBase') return { ...column, label: 'Level lapse rate', formula: 'lapseRate' };
    const overTerm = column.formula.replace(/MONTHLY\(((?:[^()]|\([^()]*\))+)\)/g, `(1 - (1 - $1) ^ ${STEP_YEARS})`);
    return { ...column, formula: overTerm };
  }),
};

/** Finds the study's product that a policy names, if there is one. Case and outer spaces are ignored. */
export function productFinder(
  products: ProductDefinition[] = [],
): (policy: Pick<Policy, 'product'>) => Product | undefined {
  const byName = new Map(
    products.map((each, place) => [productKey(each.name), checkProduct(each, `products.${place}`)]),
  );
  return ({ product }) => (product === undefined || byName.size === 0 ? undefined : byName.get(productKey(product)));
}

/** A name for each set of benefits, whose bits say which of the three a policy has. */
const BENEFIT_NAMES = Array.from({ length: 8 }, (_, bits) => {
  const name = inWords(['maturity', 'death', 'withdrawal'].filter((_, bit) => bits & (1 << bit))) || 'no guarantee';
  return name[0].toUpperCase() + name.slice(1);
});

/** The name that a policy is grouped under in reports: its product's, or else a list of its benefits. */
export function productNameOf(policy: Policy): string {
  const { product, maturityBenefit, deathBenefit, withdrawal } = policy;
  return (
    product || BENEFIT_NAMES[Number(maturityBenefit > 0) + 2 * Number(deathBenefit > 0) + 4 * Number(withdrawal > 0)]
  );
}

export function standardRulesFor(policy: Policy): Product {
  return checkProduct(policy.termDays === undefined ? STANDARD_RULES : IN_ONE_STEP);
}

/** Whether a product's formulas are the standard ones, whatever its name and inputs. */
export function followsStandardRules({ definition }: Product): boolean {
  const textOf = ({ columns }: ProductDefinition): string =>
    columns.map(({ name, start, formula, cashFlow }) => [name, start, formula, cashFlow]).join();
  return definition === IN_ONE_STEP || textOf(definition) === textOf(STANDARD_RULES);
}

/** Finds the product whose formulas project a policy. */
export function rulesFinder(products?: ProductDefinition[]): (policy: Policy) => Product {
  const find = productFinder(products);
  return (policy) => find(policy) ?? standardRulesFor(policy);
}

/** The steps of a policy's projection (its months, or one for a term in days), and the years that each covers. */
export const stepsOf = (policy: Policy): number => policy.termMonths ?? 1;
export const stepYearsOf = (policy: Policy, basis: Basis): number => monthsOf(policy, basis) / (12 * stepsOf(policy));

function givenReaders(basis: Basis): Record<PolicyGiven, ValueReader> {
  return {
    fund: (policy) => policy.fund,
    maturityBenefit: (policy) => policy.maturityBenefit,
    deathBenefit: (policy) => policy.deathBenefit,
    withdrawal: (policy) => policy.withdrawal,
    contribution: (policy) => policy.contribution,
    rollUp: (policy) => policy.rollUp,
    ratchet: (policy) => Number(policy.ratchet),
    fee: (policy) => policy.fee,
    guaranteeFee: (policy) => policy.guaranteeFee,
    termMonths: stepsOf,
    durationMonths: (policy) => policy.durationMonths ?? 0,
    age: (policy) => policy.age ?? NaN,
    count: (policy) => policy.count,
    isFemale: (policy) => Number(policy.sex === 'female'),
    dynamicLapse: () => Number(basis.dynamicLapse),
    monthsSinceAnniversary: (policy) => (policy.durationMonths ?? 12 - (stepsOf(policy) % 12)) % 12,
  };
}

function inputReader(definition: ProductDefinition, name: string): ValueReader {
  const usual = definition.inputs[name];
  return ({ inputs }) => {
    const own = inputs && inputNamed({ inputs }, name);
    const value = own === undefined ? usual : inputs![own];
    if (Array.isArray(value)) return value;
    return Array.isArray(usual) ? [Number(value)] : Number(value);
  };
}

/** How each value that holds for the whole term is read from a policy, by its name in the checked trees. */
export function readersOf({ definition }: Product, basis: Basis): Map<string, ValueReader> {
  const monthlyDividends = pow(1 + basis.dividendYield, 1 / 12);
  const readers = new Map<string, ValueReader>([
    ...Object.entries(givenReaders(basis)).map(([name, read]): [string, ValueReader] => [givenKey(name), read]),
    ...Object.keys(definition.inputs).map((name): [string, ValueReader] => [name, inputReader(definition, name)]),
    [DIVIDEND_FACTOR, () => monthlyDividends],
  ]);
  if (definition !== IN_ONE_STEP) return readers;
  return readers
    .set(STEP_YEARS, (policy) => stepYearsOf(policy, basis))
    .set(DIVIDEND_FACTOR, (policy) => pow(1 + basis.dividendYield, stepYearsOf(policy, basis)));
}

/**
 * Fills the annual death and lapse rates of each step. A term in days has one step, with the level rates that leave as
 * many in force as a monthly projection would. That projection ends in a part month without lapses.
 */
export function fillStepRates(policy: Policy, basis: Basis, deathRates: Float64Array, lapseRates: Float64Array): void {
  if (policy.termDays === undefined) return fillAnnualRates(policy, basis, deathRates, lapseRates);
  const months = monthsOf(policy, basis);
  const [deaths, lapses] = [new Float64Array(Math.ceil(months)), new Float64Array(Math.ceil(months))];
  fillAnnualRates(policy, basis, deaths, lapses);
  const levelRate = (rates: Float64Array): number =>
    1 - rates.reduce((staying, rate, passed) => staying * pow(1 - rate, Math.min(months - passed, 1) / months), 1);
  deathRates[0] = levelRate(deaths);
  lapseRates[0] = levelRate(lapses.subarray(0, -1));
}

/** The fund's share in each index, scaled to add up to exactly 1: a shortfall would compound every month. */
export function weightsOf({ weights }: Policy, indices: string[]): number[] {
  if (!weights) return indices.map((_, index) => (index === 0 ? 1 : 0));
  const shares = indices.map((name) => (Object.hasOwn(weights, name) ? weights[name] : 0));
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total);
}
