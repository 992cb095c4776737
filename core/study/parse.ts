import { LIMITS } from '../runtime/limits.ts';
import { InputError } from '../runtime/problems.ts';
import { type Study, studySchema } from './schema.ts';
import { firstProblem } from './schema/check.ts';

function refuseDeepNesting(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.studyNesting)
    throw new InputError(`The study is nested more than ${LIMITS.studyNesting} levels deep.`);
  for (const child of Object.values(value)) refuseDeepNesting(child, depth + 1);
}

/** `$schema` tells an editor where the JSON Schema is. It is no part of the study. */
function withoutSchemaLink(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('$schema' in value)) return value;
  const { $schema, ...study } = value;
  return study;
}

/** The study, checked and with its defaults filled in. */
export function parseStudy(value: unknown): Study {
  refuseDeepNesting(value, 1);
  const outcome = studySchema.safeParse(withoutSchemaLink(value), { reportInput: true });
  if (outcome.success) return outcome.data;
  const { path, message } = firstProblem(outcome.error.issues);
  throw new InputError(message, { field: path.join('.') || undefined });
}
