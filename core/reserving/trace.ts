// One policy on one of the book's paths, with every step shown.
import { pow } from '../math/elementary.ts';
import { whole } from '../runtime/format.ts';
import { InputError } from '../runtime/problems.ts';
import { hasRandomInterest, seriesCount } from '../simulation/assets/source.ts';
import type { PathSource } from '../simulation/types.ts';
import type { PolicyTrace } from './analysis-types.ts';
import { decrementsOf } from './basis/products.ts';
import { ageIn } from './basis/rates.ts';
import { followsStandardRules, rulesFinder, stepsOf, stepYearsOf, weightsOf } from './contracts.ts';
import { mostPaths, sourceOf } from './plan.ts';
import type { PolicySheet } from './sheet-types.ts';
import { policySheet } from './sheet.ts';
import { standardRows } from './standard-rows.ts';
import { readPaths } from './supply.ts';
import { maturityDate } from './terms.ts';
import type { Policy, Valuation } from './types.ts';

function checkChoice(noun: string, position: number, count: number): void {
  if (Number.isInteger(position) && position >= 0 && position < count) return;
  throw new InputError(`There is no ${noun} number ${position + 1} to trace. Choose one from 1 to ${whole(count)}.`);
}

function sheetOn({ basis, products }: Valuation, source: PathSource, policy: Policy, path: number): PolicySheet {
  const weights = weightsOf(policy, source.summary.indices);
  const { rows } = readPaths({ source }, source.horizon, path, 1);
  const dates =
    policy.termDays === undefined ? [...Array(stepsOf(policy)).keys()] : [maturityDate(policy, source.horizon)];
  const levels = weights.map((_, index) => [1, ...dates.map((date) => rows(index, date)[0])]);
  const assetGrowth = dates.map((_, step) =>
    weights.reduce(
      (mix, weight, index) => (weight > 0 ? mix + weight * (levels[index][step + 1] / levels[index][step]) : mix),
      0,
    ),
  );
  const discountFactors = hasRandomInterest(source)
    ? dates.map((date) => rows(seriesCount(source) - 1, date)[0])
    : undefined;
  const onPath = { indexFactors: levels[0].slice(1), assetGrowth, discountFactors };
  return policySheet(policy, rulesFinder(products)(policy), basis, onPath);
}

export function overflowError(path: number): InputError {
  return new InputError(
    `On path ${whole(path + 1)} the fund grows past what can be computed. ` +
      'Choose a model with lighter tails, a lower drift or a shorter term.',
    { field: 'model' },
  );
}

function faultError({ products = [] }: Valuation, policy: Policy, path: number, sheet: PolicySheet): InputError {
  const { column, month, reason } = sheet.fault!;
  const place = products.findIndex(({ name }) => name === sheet.product);
  if (place < 0) return overflowError(path);
  const columnPlace = products[place].columns.findIndex(({ name }) => name === column);
  const { name } = sheet.columns.find(({ key }) => key === column)!;
  const when = month === 0 ? 'at its start' : `in month ${month}`;
  return new InputError(
    `Product "${sheet.product}", column "${name}" has no finite value for policy "${policy.id}" on path ${whole(path + 1)}, ` +
      `${when}. ${reason} Use IF to say what it should be in that case.`,
    {
      field: `products.${place}.columns${columnPlace < 0 ? '' : `.${columnPlace}.${month === 0 ? 'start' : 'formula'}`}`,
    },
  );
}

/**
 * The kernel reports only the policy and the range of paths with a value that is not finite. This finds the path,
 * column and month.
 */
export function locateFault(
  request: Valuation,
  source: PathSource,
  row: number,
  firstPath: number,
  paths: number,
): InputError {
  const policy = request.policies[row];
  for (let path = firstPath; path < firstPath + paths; path++) {
    const sheet = sheetOn(request, source, policy, path);
    if (sheet.fault) return faultError(request, policy, path, sheet);
  }
  return overflowError(firstPath);
}

/** Policies and paths are numbered from 0. */
export function tracePolicy(request: Valuation, policyIndex: number, path: number): PolicyTrace {
  const source = sourceOf(request);
  checkChoice('policy', policyIndex, request.policies.length);
  checkChoice('path', path, mostPaths(request));
  const { basis } = request;
  const policy = request.policies[policyIndex];
  const sheet = sheetOn(request, source, policy, path);
  if (sheet.fault) throw faultError(request, policy, path, sheet);
  const accumulated = sheet.rows.map((row) => row.at(-1)!);
  const presentValue = accumulated.at(-1)!;
  const dividendFactor = pow(1 + basis.dividendYield, stepYearsOf(policy, basis));
  const ageOf = (month: number): number | null => (decrementsOf(policy, basis).mortality ? ageIn(policy, month) : null);
  const isStandard = followsStandardRules(rulesFinder(request.products)(policy));
  return {
    policy,
    path,
    sheet,
    rows: isStandard ? standardRows(sheet, policy, dividendFactor, ageOf) : [],
    presentValue,
    loss: basis.loss === 'present-value' ? presentValue : Math.max(...accumulated),
  };
}
