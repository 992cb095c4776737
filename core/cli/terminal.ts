// What every command shares: its output, its progress line and the engine and library that it borrows.
import type { Library } from '../library/library.ts';
import type { OutputKind } from '../library/outputs.ts';
import type { KeptDates } from '../reserving/cache.ts';
import { percent } from '../runtime/format.ts';
import { Engine, type Means, type Progress } from '../study/engine.ts';

const CLEAR_LINE = '\r\u001b[K';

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

/** Before the work, so that a long run does not end in a refusal. */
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

function showProgress({ task, fraction }: Progress): void {
  process.stderr.write(`${CLEAR_LINE}${task}… ${percent(fraction, 0)}`);
}

export async function withEngine<Value>(
  threads: number | undefined,
  work: (means: Means) => Promise<Value>,
  keptDates?: KeptDates,
): Promise<Value> {
  const engine = new Engine(threads, keptDates);
  try {
    return await work({ engine, onProgress: process.stderr.isTTY ? showProgress : undefined });
  } finally {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    await engine.close();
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
