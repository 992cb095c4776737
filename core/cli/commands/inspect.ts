import type { ReadOptions } from '../../import/types.ts';
import { readInputFile } from '../../runtime/input-files.ts';
import { InputError } from '../../runtime/problems.ts';
import type { Run } from '../../study/engine.ts';
import { contentOf } from '../../study/inputs.ts';
import { parseStudy } from '../../study/parse.ts';
import { loadSeries, readOnce } from '../../study/sources.ts';
import { dataView } from '../../study/views.ts';
import { inspectionReport } from '../reports/inspection.ts';
import { type OutputOptions, print, withEngine } from '../terminal.ts';

export type InspectOptions = Pick<OutputOptions, 'json'> & ReadOptions & { from?: string; to?: string };

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const quoted = (value: string): string => (/^[\p{L}\p{N}._-]+$/u.test(value) ? value : JSON.stringify(value));
const camelCased = (key: string): string => key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** Names the flag that answers a question, or the one whose value is wrong. */
function withFlags(error: unknown, given: object): unknown {
  if (!(error instanceof InputError)) return error;
  const { question, field, message } = error;
  if (question) {
    const answers = question.choices.map(({ value }) => `${flagOf(question.option)} ${quoted(value)}`);
    return new InputError(`${message} Add ${answers.join(' or ')}.`);
  }
  const key = field?.split('.').at(-1);
  return key && key in given ? new InputError(`${flagOf(key)}: ${message}`) : error;
}

async function inspect(run: Run, file: string, options: InspectOptions): Promise<void> {
  const data = run.study.data!;
  const reading = await loadSeries(run, data, 'prices');
  const { layout, quality } = reading;
  const { rows, first, last, frequency } = quality;
  const { name, from, to, returns, drop, ...realized } = data;
  const study = frequency === 'intraday' ? parseStudy({ data, measures: { realized } }) : run.study;
  // The same prices give the realized variance, so a long file is not read again for it.
  await readOnce(run, data, 'realized', () => reading);
  // A single day has no return, and so no statistics.
  const view = first.date === last.date ? undefined : await dataView({ ...run, study });
  const series = view?.series ?? [];
  const unread = view?.problems.map(({ message }) => ({ code: 'no-realized-variance', message })) ?? [];
  const warnings = [...(view?.warnings ?? quality.warnings), ...unread];
  const inspection = {
    rows,
    first: { date: first.date, close: first.value },
    last: { date: last.date, close: last.value },
    frequency,
    statistics: Object.fromEntries(
      series.map(({ key, unit, description }) => [camelCased(key), { unit, ...description }]),
    ),
    layout,
    quality,
    warnings,
  };
  print(options, inspection, () => inspectionReport(file, layout, quality, series, warnings));
}

export async function inspectCommand(file: string, options: InspectOptions): Promise<void> {
  const { json, ...reading } = options;
  try {
    const study = parseStudy({ data: { ...reading, file } });
    const files = new Map([[file, contentOf(await readInputFile(file))]]);
    await withEngine(1, (means) => inspect({ ...means, study, files }, file, options));
  } catch (error) {
    throw withFlags(error, reading);
  }
}
