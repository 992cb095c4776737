import { type Problem, toProblem } from './problems.ts';

export type Tasks = Record<string, (input: never) => unknown>;
export type TaskReply = { value: unknown } | { problem: Problem };
export interface TaskRequest {
  name: string;
  input: unknown;
}

/** The default export of a folder's worker.ts. Errors travel as problems, so that bad input stays bad input. */
export function serveTasks(tasks: Tasks): (request: TaskRequest) => Promise<TaskReply> {
  return async ({ name, input }) => {
    try {
      return { value: await tasks[name](input as never) };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  };
}
