import { LIMITS } from '../../runtime/limits.ts';
import { InputError } from '../../runtime/problems.ts';
import { type Difference, differenceOf, type Figure, headlineFigures } from './figures.ts';
import { hashOf } from '../inputs.ts';
import type { StudyResult } from '../result.ts';
import type { Study } from '../schema.ts';
import { type Assumption, type AssumptionGroup, describeStudy, POLICIES_SPELT_OUT } from '../words/assumptions.ts';

export interface Compared {
  id: number;
  name: string;
  study: Study;
  result: StudyResult;
}

/** Lists have one entry for each scenario, in the order given. Null stands where a scenario has no such thing. */
export interface Comparison {
  scenarios: Compared[];
  /** Only the inputs that differ. */
  differences: { group: AssumptionGroup; label: string; values: (string | null)[] }[];
  figures: {
    label: string;
    unit: Figure['unit'];
    /** `difference` is from the first scenario. */
    values: ({ value: number; standardError: number; difference: Difference | null } | null)[];
  }[];
  /** Why a pair has no analysis of change. */
  changeProblem?: string;
}

const GROUP_ORDER: AssumptionGroup[] = ['Data', 'Model', 'Projection', 'Policies', 'Basis', 'Tests'];

function assumptionsOf({ study, result }: Compared): Assumption[] {
  const assumptions = describeStudy(study, result);
  const { policies } = study;
  if (!Array.isArray(policies) || policies.length <= POLICIES_SPELT_OUT) return assumptions;
  // Two long books can have the same totals and still differ.
  return [
    ...assumptions,
    { group: 'Policies', label: 'Fingerprint of the policies', value: hashOf(JSON.stringify(policies)).slice(0, 8) },
  ];
}

/** Each label that any list has, with every list's entry for it. */
function byLabel<Entry extends { label: string }>(
  lists: Entry[][],
): { first: Entry; entries: (Entry | undefined)[] }[] {
  return [...Map.groupBy(lists.flat(), ({ label }) => label)].map(([label, [first]]) => ({
    first,
    entries: lists.map((list) => list.find((entry) => entry.label === label)),
  }));
}

export function checkComparedCount(count: number): void {
  if (count < 2 || count > LIMITS.comparedScenarios) {
    throw new InputError(`A comparison takes 2 to ${LIMITS.comparedScenarios} scenarios, not ${count}.`);
  }
}

export function compareScenarios(scenarios: Compared[]): Comparison {
  checkComparedCount(scenarios.length);
  const differences = byLabel(scenarios.map(assumptionsOf))
    .map(({ first: { group, label }, entries }) => ({
      group,
      label,
      values: entries.map((entry) => entry?.value ?? null),
    }))
    .filter(({ values }) => new Set(values).size > 1)
    .sort((a, b) => GROUP_ORDER.indexOf(a.group) - GROUP_ORDER.indexOf(b.group));
  const figures = byLabel(scenarios.map(({ result }) => headlineFigures(result))).map(
    ({ first: { label, unit }, entries }) => {
      const [base] = entries;
      const values = entries.map((figure, i) => {
        if (!figure) return null;
        return {
          value: figure.value,
          standardError: figure.standardError,
          difference: base && i > 0 ? differenceOf(base, figure) : null,
        };
      });
      return { label, unit, values };
    },
  );
  return {
    scenarios: scenarios.map(({ id, name, study, result }) => ({ id, name, study, result })),
    differences,
    figures,
  };
}
