// The study's policies, from its own list or from a file.
import type { CellProblem } from '../../import/policies/types.ts';
import type { Policy } from '../../reserving/types.ts';
import { counted, whole } from '../../runtime/format.ts';
import { InputError, type Warning } from '../../runtime/problems.ts';
import { type Book, bookOfList } from './assemble.ts';
import type { BookChecks } from './checks.ts';
import { bookOfFile } from './file.ts';
import { END_OF_LIFE } from './resolve.ts';
import { type Run, stage } from '../engine.ts';

export type { Book };

const PROBLEMS_LISTED = 20;
/** The rows that share a problem are listed up to this many, and then counted. */
const ROWS_LISTED = 3;

/** Reports bad rows without refusing them. `policiesOf` refuses them. */
export function readBook(run: Run): Promise<Book> {
  const { study } = run;
  const { policies } = study;
  if (!policies) throw new InputError('This needs a guarantee to value. Add a policy.', { field: 'policies' });
  return stage(run, 'policies', async () =>
    Array.isArray(policies) ? bookOfList(study, policies) : bookOfFile(run, study, policies),
  );
}

function listed(problems: CellProblem[]): string {
  const alike = new Map<string, number[]>();
  for (const { row, column, reason } of problems) {
    const rows = alike.get(`${column}: ${reason}`);
    if (rows) rows.push(row);
    else alike.set(`${column}: ${reason}`, [row]);
  }
  const groups = [...alike];
  const lines = groups
    .slice(0, PROBLEMS_LISTED)
    .flatMap(([text, rows]) =>
      rows.length > ROWS_LISTED
        ? [`row ${rows[0]} and ${whole(rows.length - 1)} more, ${text}`]
        : rows.map((row) => `row ${row}, ${text}`),
    );
  const unlisted = groups.slice(PROBLEMS_LISTED).reduce((total, [, rows]) => total + rows.length, 0);
  return [...lines, ...(unlisted > 0 ? [`and ${whole(unlisted)} more.`] : [])].map((line) => `\n  ${line}`).join('');
}

/** The policies to value. Bad rows stop the run unless the study says to go on without them. */
export async function policiesOf(run: Run): Promise<{ policies: Policy[]; warnings: Warning[] }> {
  const { policies, sourceRows, problems, correction, canSkip, lifelongRows, ...book } = await readBook(run);
  const { policies: source, basis } = run.study;
  const warnings = [...book.warnings];
  if (lifelongRows > 0 && !basis.mortality) {
    const message = `The term is for life on ${counted(lifelongRows, 'row')}, but the basis has no mortality, so nobody dies before age ${END_OF_LIFE}. Choose a life table.`;
    warnings.push({ code: 'for-life-without-mortality', message });
  }
  if (problems.length === 0 || !source || Array.isArray(source)) return { policies, warnings };
  const badRows = `${whole(sourceRows - policies.length)} of the ${counted(sourceRows, 'policy row')} in ${source.file}`;
  if (!source.skipBadRows || !canSkip) {
    const subject = canSkip || policies.length === 0 ? badRows : source.file;
    throw new InputError(`${subject} cannot be valued. Correct these:${listed(problems)}`, {
      field: 'policies.file',
      correction,
    });
  }
  const message = `The reserve leaves out ${badRows}, as the study asks:${listed(problems)}`;
  return {
    policies,
    warnings: [{ code: 'policy-rows-skipped', message, ...(correction && { correction }) }, ...warnings],
  };
}

/** The result's valuation date, currency and book checks. Any that is unknown is left out. */
export async function bookSections(
  run: Run,
): Promise<{ valuationDate?: string; currency?: string; bookChecks?: BookChecks }> {
  const { policies, valuationDate } = run.study;
  const bookChecks = policies && (await readBook(run)).checks;
  const currency = bookChecks?.currency ?? run.study.currency;
  return { ...(valuationDate && { valuationDate }), ...(currency && { currency }), ...(bookChecks && { bookChecks }) };
}
