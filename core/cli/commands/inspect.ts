import type { ReadOptions } from '../../import/types.ts';
import { curveRatesOf } from '../../reserving/basis/curves.ts';
import { readInputFile } from '../../runtime/input-files.ts';
import { fromProblem, InputError } from '../../runtime/problems.ts';
import { fileAccounts } from '../../study/basis/view.ts';
import { basisOf } from '../../study/basis/load.ts';
import type { Run } from '../../study/engine.ts';
import { contentOf } from '../../study/inputs.ts';
import { parseStudy } from '../../study/parse.ts';
import { loadSeries, readOnce } from '../../study/data/sources.ts';
import { dataView } from '../../study/data/views.ts';
import { referenceOf } from '../../study/words/read-options.ts';
import { inspectionReport } from '../reports/inspection.ts';
import { report, table, titled, warningsBlock } from '../reports/text.ts';
import { type OutputOptions, print, withEngine } from '../terminal.ts';

export type InspectOptions = Pick<OutputOptions, 'json'> & ReadOptions & { as?: string; from?: string; to?: string };

const MOST_ANSWERS = 12;

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const quoted = (value: string): string => (/^[\p{L}\p{N}._-]+$/u.test(value) ? value : JSON.stringify(value));
const camelCased = (key: string): string => key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** Adds to an error the command-line flag that answers its question, or whose value is wrong. */
function withFlags(error: unknown, given: object): unknown {
  if (!(error instanceof InputError)) return error;
  const { question, field, message } = error;
  if (question) {
    const flag = flagOf(question.option.replace(/^column\.(\w+)/, '$1Column'));
    const answers = question.choices.slice(0, MOST_ANSWERS).map(({ value }) => `${flag} ${quoted(value)}`);
    return new InputError(
      `${message} Add ${answers.join(' or ')}${question.choices.length > MOST_ANSWERS ? ', or another' : ''}.`,
    );
  }
  const stray = /^Unknown key "(\w+)"/.exec(message)?.[1];
  if (stray) return new InputError(`${flagOf(stray)} does not apply to this kind of file. Remove it, or change --as.`);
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
  // Caches this reading for realized variance too, so that a long intraday file is read only once.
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

/** A life table, a curve or a path file is read as a study would read it. */
function studyOfTable(as: string, file: string, options: ReadOptions): object {
  const reference = { ...referenceOf(options), file };
  if (as === 'life-table') return { basis: { mortality: reference } };
  if (as === 'curve') return { basis: { discountRate: reference } };
  if (as === 'paths') return { projection: reference };
  throw new InputError(`--as: Unknown choice "${as}". The choices are prices, life-table, curve and paths.`);
}

async function inspectTable(run: Run, options: Pick<OutputOptions, 'json'>): Promise<void> {
  const [{ file, title, lines, warnings, problem }] = await fileAccounts(run);
  if (problem) throw fromProblem(problem);
  const { mortality, discountRate } = await basisOf(run);
  const curve = Array.isArray(discountRate) ? curveRatesOf(discountRate) : undefined;
  const facts = lines.map(({ label, value }) => [label, value]);
  print(options, { lines, lifeTable: mortality?.table, curve, warnings }, () =>
    report([[file], titled(title, table(facts, 2)), warningsBlock(warnings)]),
  );
}

export async function inspectCommand(file: string, options: InspectOptions): Promise<void> {
  const { json, as = 'prices', ...reading } = options;
  try {
    const study = parseStudy(as === 'prices' ? { data: { ...reading, file } } : studyOfTable(as, file, reading));
    const files = new Map([[file, contentOf(await readInputFile(file))]]);
    await withEngine(1, (runner) =>
      as === 'prices'
        ? inspect({ ...runner, study, files }, file, options)
        : inspectTable({ ...runner, study, files }, options),
    );
  } catch (error) {
    const isUndated = error instanceof InputError && !options.as && /no rows with a date/.test(error.message);
    if (isUndated)
      throw new InputError(`${error.message} For another kind of file, add --as life-table, --as curve or --as paths.`);
    throw withFlags(error, reading);
  }
}
