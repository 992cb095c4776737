// A fall or rise in today's holdings that leaves the guarantees where they are. Scaling `fund` would not do for a
// product whose guarantee starts from the fund, so only the columns that grow with the market are scaled.
import { type Formula, namesIn } from '../formula/tree.ts';
import { checkProduct, givenKey, type Product } from '../products/check.ts';
import type { ProductDefinition } from '../products/definition.ts';
import { followsStandardRules, productFinder } from './contracts.ts';
import type { Policy, Valuation } from './types.ts';

const FACTOR = 'factorOnTodaysHoldings';

/**
 * The names and PREVs that contribute to an amount. Subtracted terms, divisors, conditions and the operands of
 * functions other than MAX and IF are left out.
 */
function sourcesOf(formula: Formula, ofColumns: Map<string, Set<string>>): string[] {
  if (formula.kind === 'previous') return [`previous ${formula.name}`];
  if (formula.kind === 'name') return [...(ofColumns.get(formula.name) ?? [formula.name])];
  if (formula.kind !== 'operation') return [];
  const { operation, operands } = formula;
  const [first, ...rest] = operands;
  const parts = { '+': operands, '*': operands, MAX: operands, '-': [first], '/': [first], IF: rest }[
    operation as string
  ];
  return (parts ?? []).flatMap((part) => sourcesOf(part, ofColumns));
}

/** The columns that start from the fund, and whose previous value is multiplied by `growth`. */
function holdingsOf({ columns }: Product): string[] {
  const ofColumns = new Map<string, Set<string>>();
  const grown = new Set<string>();
  function search(formula: Formula): void {
    if (formula.kind !== 'operation') return;
    formula.operands.forEach(search);
    if (formula.operation !== '*') return;
    const sides = formula.operands.map((operand) => sourcesOf(operand, ofColumns));
    sides.forEach((sources, side) => {
      const isGrowth = sources.includes(givenKey('growth')) && !sources.some((name) => name.startsWith('previous '));
      if (isGrowth) for (const name of sides[1 - side]) grown.add(name);
    });
  }
  for (const { name, formula } of columns) {
    search(formula);
    ofColumns.set(name, new Set(sourcesOf(formula, ofColumns)));
  }
  return columns
    .filter(({ name, start }) => grown.has(`previous ${name}`) && namesIn(start).includes(givenKey('fund')))
    .map(({ name }) => name);
}

function withFactor(definition: ProductDefinition): ProductDefinition {
  const product = checkProduct(definition);
  const holdings = followsStandardRules(product) ? [] : holdingsOf(product);
  if (holdings.length === 0 || Object.hasOwn(definition.inputs, FACTOR)) return definition;
  const columns = definition.columns.map((column) =>
    holdings.includes(column.name)
      ? { ...column, start: `(${column.start!.replace(/^\s*=/, '')}) * ${FACTOR}` }
      : column,
  );
  return { ...definition, inputs: { ...definition.inputs, [FACTOR]: 1 }, columns };
}

/**
 * The same request, with each policy's holdings multiplied by its factor. Where the product has no such column, or
 * follows the standard rules, `fund` is multiplied.
 */
export function withHoldingsScaled(request: Valuation, factorOf: (policy: Policy) => number): Valuation {
  const products = request.products?.map(withFactor);
  const productOf = productFinder(products);
  const policies = request.policies.map((policy) => {
    const factor = factorOf(policy);
    if (!Object.hasOwn(productOf(policy)?.definition.inputs ?? {}, FACTOR))
      return { ...policy, fund: policy.fund * factor };
    return { ...policy, inputs: { ...policy.inputs, [FACTOR]: Number(policy.inputs?.[FACTOR] ?? 1) * factor } };
  });
  return { ...request, products, policies };
}
