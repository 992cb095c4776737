// The policies of a study's own list or of a file, each checked and resolved.
import type { CellProblem, ExtractSetting, PolicyRecord, PolicyTable, Target } from '../../import/policies/types.ts';
import { described, FIELD_KEYS, type Policy, type PolicyField, waysToGive } from '../../reserving/policy.ts';
import { InputError } from '../../runtime/problems.ts';
import { check } from '../schema/check.ts';
import type { BaseStudy, StudyPolicy } from '../schema/base.ts';
import { conflictsIn, fieldSchema, type StatedPolicy } from '../schema/policy.ts';
import { type Conversion, conversionOf } from './currency.ts';
import { inputTargets } from './inputs.ts';
import { calendarAt, resolvePolicy, Unresolved } from './resolve.ts';

/** The study keys that affect how its policies are read. */
export type BookSetting = Pick<BaseStudy, 'valuationDate' | 'currency' | 'exchangeRates' | 'products'>;

export interface Entry {
  policy: Policy;
  stated: StatedPolicy;
  /** The currency of each amount that is not in the policy's currency. */
  currencies?: PolicyRecord['currencies'];
}

export interface Entries extends Conversion {
  entries: Entry[];
  problems: CellProblem[];
}

export function extractSetting(study: BookSetting): ExtractSetting {
  const { valuationDate, currency, exchangeRates } = study;
  return { valuationDate, currency, exchangeRates, inputs: inputTargets(study) };
}

function resolver(
  study: BookSetting,
  { rates }: Conversion,
): (entry: Omit<Entry, 'policy'>, row: number) => Policy | Unresolved {
  const isAmount = ({ kind }: Target): boolean => kind === 'amount';
  const amountInputs = new Set(
    inputTargets(study)
      .filter(isAmount)
      .map(({ key }) => key.toLowerCase()),
  );
  const calendar = calendarAt(study.valuationDate!);
  return ({ stated, currencies }, row) => {
    const rateOf = (key: string): number => rates[currencies?.[key] ?? stated.currency ?? ''] ?? 1;
    return resolvePolicy(stated, String(row), calendar, rateOf, amountInputs);
  };
}

export function listEntries(study: BookSetting, policies: StudyPolicy[]): Entries {
  if (!study.valuationDate && policies.some((policy) => policy.birthDate ?? policy.issueDate ?? policy.maturityDate)) {
    throw new InputError('A policy gives a date, so the study needs a valuation date.', { field: 'valuationDate' });
  }
  const conversion = conversionOf(
    study,
    [...new Set(policies.flatMap(({ currency }) => currency ?? []))].sort(),
    'The book',
  );
  const resolve = resolver(study, conversion);
  const entries = policies.map((stated, place) => {
    const policy = resolve({ stated }, place + 1);
    if (policy instanceof Unresolved)
      throw new InputError(policy.reason, { field: `policies.${place}.${policy.field}` });
    return { policy, stated };
  });
  return { ...conversion, entries, problems: [] };
}

/** Checks a field at a time, which for a long file is several times as fast as a policy at a time. */
function rowChecker(
  records: PolicyRecord[],
): (fields: PolicyRecord['fields']) => StatedPolicy | [PolicyField, string][] {
  const keys = FIELD_KEYS.filter(
    (key) =>
      described(key).required || described(key).default !== undefined || records.some(({ fields }) => key in fields),
  );
  const schemas = keys.map(fieldSchema);
  const sound = keys.map((): unknown => Symbol());
  return (fields) => {
    const policy: Record<string, unknown> = {};
    const faults: [PolicyField, string][] = [];
    keys.forEach((key, at) => {
      const value = fields[key] ?? described(key).default;
      const checked = value === sound[at] ? undefined : check(schemas[at], value);
      if (checked && 'problems' in checked) faults.push([key, checked.problems[0].message]);
      else if ((sound[at] = value) !== undefined) policy[key] = value;
    });
    if (fields.inputs) policy.inputs = fields.inputs;
    if (faults.length === 0) faults.push(...conflictsIn(policy as StatedPolicy));
    return faults.length > 0 ? faults : (policy as StatedPolicy);
  };
}

/** A row with a problem gives no entry. */
export function tableEntries(study: BookSetting, name: string, table: PolicyTable): Entries {
  const { records, origins } = table;
  const conversion = conversionOf(study, table.currencies, name);
  const [resolve, checkRow] = [resolver(study, conversion), rowChecker(records)];
  const problems = [...table.problems];
  const unreadable = new Set(problems.map(({ row }) => row));
  const columnOf = (field: PolicyField): string =>
    origins[field] ??
    origins[Object.keys(origins).find((key) => waysToGive(field).some((way) => key.startsWith(way))) ?? ''] ??
    field;
  // A blank duration among filled ones would wrongly be valued as a new policy.
  const durationWays = waysToGive('durationMonths').filter((field) => field in origins);
  const entries: Entry[] = [];
  for (const { row, fields, currencies } of records) {
    if (unreadable.has(row)) continue;
    const stated = checkRow(fields);
    if (Array.isArray(stated)) {
      problems.push(...stated.map(([field, reason]) => ({ row, column: columnOf(field), reason })));
      continue;
    }
    const lacksDuration =
      (stated.originalTermMonths ?? stated.entryAge) !== undefined &&
      durationWays.length > 0 &&
      durationWays.every((field) => stated[field] === undefined);
    const policy = lacksDuration
      ? new Unresolved(durationWays[0], 'It is missing, and the age or the term is counted from issue.')
      : resolve({ stated, currencies }, row);
    if (policy instanceof Unresolved) problems.push({ row, column: columnOf(policy.field), reason: policy.reason });
    else entries.push({ policy, stated, currencies });
  }
  return { ...conversion, entries, problems: problems.sort((a, b) => a.row - b.row) };
}
