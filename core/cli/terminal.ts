// Shared by the commands: output, the progress line, and opening and closing the engine and the library.
import type { Library } from '../library/library.ts';
import type { OutputKind } from '../library/outputs.ts';
import type { KeptDates } from '../reserving/cache.ts';
import { percent } from '../runtime/format.ts';
import { WorkerPool } from '../runtime/pool.ts';
import { roughTime, timeLeft } from '../runtime/time-left.ts';
import { Engine, type Runner, type Progress } from '../study/engine.ts';

const CLEAR_LINE = '\r\u001b[K';
const ANNOUNCED_SECONDS = 3600;
const TO_SHORTEN = 'Under "projection", see "sampling", "paths" and "targetError".';

export interface OutputOptions {
  json?: boolean;
  xlsx?: string;
  report?: string;
  exportPaths?: string;
  threads?: number;
}

const OUTPUT_FLAGS = { xlsx: 'workbook', report: 'report', exportPaths: 'paths' } satisfies Partial<
  Record<keyof OutputOptions, OutputKind>
>;

/** Call before the work, so that a long run does not end with an output path being refused. */
export async function checkOutputFlags(options: OutputOptions, inputPaths?: string[]): Promise<void> {
  const outputs = Object.entries(OUTPUT_FLAGS).flatMap(([flag, kind]) => {
    const path = options[flag as keyof typeof OUTPUT_FLAGS];
    return path ? [{ path, kind }] : [];
  });
  if (outputs.length > 0) await (await import('../library/outputs.ts')).checkOutputs(outputs, inputPaths);
}

export function print(options: OutputOptions, value: unknown, report: () => string): void {
  process.stdout.write(`${options.json ? JSON.stringify(value, null, 2) : report()}\n`);
}

/**
 * Rewrites one progress line on a terminal. A very long task is also announced once, even when output is redirected.
 */
function progressWriter(): (progress: Progress) => void {
  const announced = new Set<string>();
  const { stderr } = process;
  return ({ task, fraction, secondsLeft = 0 }) => {
    if (stderr.isTTY) stderr.write(CLEAR_LINE);
    if (secondsLeft > ANNOUNCED_SECONDS && !announced.has(task)) {
      announced.add(task);
      stderr.write(`${task} will take about ${roughTime(secondsLeft)}. Ctrl+C stops it. ${TO_SHORTEN}\n`);
    }
    if (stderr.isTTY)
      stderr.write([`${task}… ${percent(fraction, 0)}`, timeLeft(secondsLeft)].filter(Boolean).join(', '));
  };
}

export async function withEngine<Value>(
  threads: number | undefined,
  work: (runner: Runner) => Promise<Value>,
  keptDates?: KeptDates,
): Promise<Value> {
  const pool = new WorkerPool(threads, { includesCaller: true });
  try {
    return await work({ engine: new Engine(pool, keptDates), onProgress: progressWriter(), skipsEstimates: true });
  } finally {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    await pool.close();
  }
}

export async function withLibrary<Value>(work: (library: Library) => Value | Promise<Value>): Promise<Value> {
  const library = (await import('../library/library.ts')).openLibrary();
  try {
    return await work(library);
  } finally {
    library.database.close();
  }
}
