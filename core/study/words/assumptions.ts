// Every input of a study that can move a figure, in an actuary's words. Reports print it, and comparisons diff it.
import type { Study } from '../schema.ts';
import { basisLines } from './assumptions/basis.ts';
import { dataLines } from './assumptions/data.ts';
import type { Context, Line } from './assumptions/lines.ts';
import { marketLines } from './assumptions/markets.ts';
import { modelLines } from './assumptions/model.ts';
import { policyLines } from './assumptions/policies.ts';
import { productLines } from './assumptions/products.ts';
import { projectionLines } from './assumptions/projection.ts';
import { testLines } from './assumptions/tests.ts';

export { COVARIANCE_NAMES } from './assumptions/data.ts';
export { POLICIES_SPELT_OUT } from './assumptions/policies.ts';

export type AssumptionGroup = 'Data' | 'Model' | 'Projection' | 'Policies' | 'Basis' | 'Tests';

export interface Assumption {
  group: AssumptionGroup;
  label: string;
  value: string;
}

/** `context` is the study's result, which gives the files' hashes, the dates used and the book's totals. */
export function describeStudy(study: Study, context: Context): Assumption[] {
  const isProjected = Boolean(study.policies ?? study.calibration ?? study.hindsight);
  const groups: [AssumptionGroup, Line[]][] = [
    ['Data', dataLines(study, context)],
    ['Model', study.projection.file && !study.data ? [] : modelLines(study.model, context)],
    ['Projection', isProjected ? [...projectionLines(study, context), ...marketLines(study)] : []],
    ['Policies', [...policyLines(study, context), ...productLines(study)]],
    ['Basis', basisLines(study, context)],
    ['Tests', testLines(study)],
  ];
  return groups.flatMap(([group, lines]) =>
    lines.flatMap(([label, value]) => (value ? [{ group, label, value }] : [])),
  );
}
