// The study's policies, from its own list or from a file, each checked by the one policy schema.
import { readPolicyTable } from '../import/policies.ts';
import type { FileReading } from '../import/reading.ts';
import type { CellProblem, PolicyTable } from '../import/types.ts';
import type { Policy } from '../reserving/types.ts';
import { counted, whole } from '../runtime/format.ts';
import { InputError, type Warning } from '../runtime/problems.ts';
import { type Run, stage } from './engine.ts';
import { check } from './parse.ts';
import { policySchema, type StudyPolicy } from './schema.ts';
import { placedAt, readOnce } from './sources.ts';

const PROBLEMS_LISTED = 20;

export interface Book {
  /** The rows without a problem. */
  policies: Policy[];
  /** Policy rows in the source, the bad ones included. */
  sourceRows: number;
  problems: CellProblem[];
  /** Leaving out the bad rows gives a sound book: some row is good, and no heading is at fault. */
  canSkip: boolean;
  warnings: Warning[];
  /** Absent where the policies stand in the study itself. */
  reading?: FileReading;
}

function identified({ inputs, ...policy }: StudyPolicy, row: number): Policy {
  const values = Object.entries(inputs ?? {}).map(([name, value]) => [name, Array.isArray(value) ? value : +value]);
  return { ...policy, id: policy.id ?? String(row), ...(inputs && { inputs: Object.fromEntries(values) }) };
}

function checkTable({ records, columns, problems: unreadable, warnings }: PolicyTable): Book {
  const problems = [...unreadable];
  const unreadableRows = new Set(unreadable.map(({ row }) => row));
  const columnOf = (key: PropertyKey): string => {
    const column = columns.find(({ field }) => field === key);
    return column ? column.header || column.letter : String(key);
  };
  const policies: Policy[] = [];
  for (const { row, fields } of records) {
    const checked = check(policySchema, fields);
    if ('value' in checked) {
      if (!unreadableRows.has(row)) policies.push(identified(checked.value, row));
    } else if (!unreadableRows.has(row)) {
      problems.push(
        ...checked.problems.map(({ path, message }) => ({ row, column: columnOf(path[0]), reason: message })),
      );
    }
  }
  const policyRows = new Set(records.map(({ row }) => row));
  const canSkip = policies.length > 0 && problems.every(({ row }) => policyRows.has(row));
  return { policies, sourceRows: records.length, problems: problems.sort((a, b) => a.row - b.row), canSkip, warnings };
}

function bookWarnings(policies: Policy[]): Warning[] {
  const warnings: Warning[] = [];
  const seen = new Set<string>();
  const repeats = policies.filter(({ id }) => seen.has(id) || !seen.add(id));
  if (repeats.length > 0) {
    const message = `A policy id is repeated on ${counted(repeats.length, 'row')}, the first being ${repeats[0].id}. Every row is valued.`;
    warnings.push({ code: 'policy-id-repeated', message });
  }
  return warnings;
}

/** Lists the bad rows, and does not refuse them: `policiesOf` does. */
export function readBook(run: Run): Promise<Book> {
  const { policies } = run.study;
  if (!policies) throw new InputError('This needs a guarantee to value. Add a policy.', { field: 'policies' });
  return stage(run, 'policies', async () => {
    const book = Array.isArray(policies)
      ? {
          policies: policies.map((policy, i) => identified(policy, i + 1)),
          sourceRows: policies.length,
          problems: [],
          canSkip: true,
          warnings: [],
        }
      : checkTable(await placedAt('policies', () => readOnce(run, policies, 'policies', readPolicyTable)));
    return { ...book, warnings: [...book.warnings, ...bookWarnings(book.policies)] };
  });
}

function listed(problems: CellProblem[]): string {
  const lines = problems.slice(0, PROBLEMS_LISTED).map(({ row, column, reason }) => `row ${row}, ${column}: ${reason}`);
  if (problems.length > PROBLEMS_LISTED) lines.push(`and ${whole(problems.length - PROBLEMS_LISTED)} more.`);
  return lines.map((line) => `\n  ${line}`).join('');
}

/** The policies to value. Bad rows stop the run unless the study says to go on without them. */
export async function policiesOf(run: Run): Promise<{ policies: Policy[]; warnings: Warning[] }> {
  const { policies, sourceRows, problems, canSkip, warnings } = await readBook(run);
  const source = run.study.policies;
  if (problems.length === 0 || !source || Array.isArray(source)) return { policies, warnings };
  const badRows = `${whole(sourceRows - policies.length)} of the ${counted(sourceRows, 'policy row')} in ${source.file}`;
  if (!source.skipBadRows || !canSkip) {
    const subject = canSkip || policies.length === 0 ? badRows : source.file;
    throw new InputError(`${subject} cannot be valued. Correct these:${listed(problems)}`, { field: 'policies.file' });
  }
  const message = `The reserve leaves out ${badRows}, as the study asks:${listed(problems)}`;
  return { policies, warnings: [{ code: 'policy-rows-skipped', message }, ...warnings] };
}
