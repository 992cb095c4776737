// Turns the schema library's issues into problems that a user can act on.
import type * as z from 'zod';

type Issue = z.core.$ZodIssue;

/** One problem, placed by the keys that lead to it. */
export interface FieldProblem {
  path: PropertyKey[];
  message: string;
}

const isWrongKind = (issue: Issue): boolean => issue.path.length === 0 && issue.code === 'invalid_type';

// For a union, reports the problem of the alternative that the value most resembles.
function problemOf(issue: Issue): FieldProblem {
  if (issue.code === 'invalid_union') {
    const fits = (issues: Issue[]): boolean =>
      !issues.some((inner) => isWrongKind(inner) || (inner.path.length === 0 && inner.code === 'invalid_value'));
    const resembled = issue.errors.find(fits);
    if (resembled) {
      const inner = firstProblem(resembled);
      return { path: [...issue.path, ...inner.path], message: inner.message };
    }
  }
  const { input } = issue;
  if (issue.code === 'invalid_type' && input === undefined)
    return { ...issue, message: `It is missing. ${issue.message}` };
  const isShown = typeof input === 'number' || (typeof input === 'string' && issue.code !== 'invalid_value');
  if (!isShown || issue.code === 'custom') return issue;
  return { path: issue.path, message: `${JSON.stringify(input).slice(0, 60)} is not allowed. ${issue.message}` };
}

// A misspelt key also leaves its real key missing. The misspelling is the cause, so it is told first.
export function firstProblem(issues: Issue[]): FieldProblem {
  return problemOf(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0]);
}

/** The value, checked and with its defaults filled in, or everything that is wrong with it. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): { value: z.output<Schema> } | { problems: FieldProblem[] } {
  const outcome = schema.safeParse(value, { reportInput: true });
  return outcome.success ? { value: outcome.data } : { problems: outcome.error.issues.map(problemOf) };
}
