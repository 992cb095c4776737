import type { Correction } from './corrections.ts';

/** Something the user should know about a result that still stands. `code` is kebab-case and stable. */
export interface Warning {
  code: string;
  message: string;
  correction?: Correction;
}

/** A question that only the user can settle: a choice in the window, an option on the command line. */
export interface Question {
  /** The key that answers it, such as `dateOrder`. */
  option: string;
  prompt: string;
  choices: { value: string; label: string }[];
}

export interface InputErrorDetails {
  /** The study key that caused it, such as `projection.paths` or `policies.3.fund`. */
  field?: string;
  question?: Question;
  /** Set where an earlier release accepted this input and gave a wrong figure. */
  correction?: Correction;
}

/** Bad input. The message names the cause, the place and, where there is one, the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly field?: string;
  readonly question?: Question;
  readonly correction?: Correction;

  constructor(message: string, details: InputErrorDetails = {}) {
    super(message);
    this.field = details.field;
    this.question = details.question;
    this.correction = details.correction;
  }
}

/** The one shape in which an error crosses a thread or the service channel. */
export interface Problem extends InputErrorDetails {
  kind: 'input' | 'cancelled' | 'failure';
  message: string;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof InputError) {
    const { message, field, question, correction } = error;
    return { kind: 'input', message, field, question, correction };
  }
  if (error instanceof Error && error.name === 'AbortError') return { kind: 'cancelled', message: 'Cancelled.' };
  return { kind: 'failure', message: error instanceof Error ? error.message : String(error) };
}

export function fromProblem(problem: Problem): Error {
  return problem.kind === 'input' ? new InputError(problem.message, problem) : new Error(problem.message);
}
