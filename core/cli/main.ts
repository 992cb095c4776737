// Exit status: 0 done, 2 bad input, 1 anything else.
import { CommanderError } from 'commander';
import { toProblem } from '../runtime/problems.ts';
import { createProgram } from './program.ts';
import { printable } from './reports/text.ts';

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { kind, message } = toProblem(error);
  process.stderr.write(`${printable(message)}\n`);
  return kind === 'input' ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : exitStatusOf(error)),
);

try {
  if (process.argv.length > 2) await createProgram().parseAsync();
  else await (await import('./host/launch.ts')).openApplication();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
