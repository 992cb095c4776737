// The figures that a list shows. They are stored apart from the result, under a checksum of their own.
import { hashOf } from '../study/inputs.ts';
import type { StudyResult } from '../study/result.ts';
import type { Study } from '../study/schema.ts';
import { modelName } from '../study/words/model.ts';
import type { Connection, Headline } from './types.ts';

interface StoredRun {
  study: Study;
  result: StudyResult;
}

export const NO_HEADLINE: Headline = { model: '', asAt: null, synthetic: false, warnings: 0, reserve: null };

const checksumOf = (id: number, headline: string): string => hashOf(`${id} ${headline}`);

function headlineOf({ study, result }: StoredRun): Headline {
  const reserve = result.reserves?.[0];
  return {
    model: study.projection?.file ? 'Imported paths' : modelName(study.model),
    asAt: result.data?.lastDate ?? null,
    valuationDate: study.valuationDate,
    currency: result.currency,
    synthetic: result.data?.synthetic ?? false,
    warnings: result.warnings.length,
    reserve: reserve
      ? { confidence: reserve.confidence, quantile: reserve.quantile.value, cte: reserve.cte.value }
      : null,
  };
}

/** A scenario's study and result. Undefined where they fail their checksum. */
export function checkedRun(connection: Connection, id: number): StoredRun | undefined {
  const run = connection
    .prepare<[number], Record<'study' | 'result' | 'checksum', string>>(
      'SELECT * FROM scenario_runs WHERE scenario_id = ?',
    )
    .get(id);
  if (!run || hashOf(run.study + run.result) !== run.checksum) return undefined;
  return { study: JSON.parse(run.study), result: JSON.parse(run.result) };
}

export function storeHeadline(connection: Connection, id: number, run: StoredRun): void {
  const headline = JSON.stringify(headlineOf(run));
  connection
    .prepare('UPDATE scenarios SET headline = ?, headline_checksum = ? WHERE id = ?')
    .run(headline, checksumOf(id, headline), id);
}

/** A headline that fails its checksum is rebuilt from the result. Undefined if the result is damaged too. */
export function checkedHeadline(
  connection: Connection,
  { id, headline, headline_checksum }: { id: number; headline: string; headline_checksum: string },
): Headline | undefined {
  if (checksumOf(id, headline) === headline_checksum) return JSON.parse(headline);
  const run = checkedRun(connection, id);
  return run && headlineOf(run);
}

/** Headlines stored without a checksum cannot be trusted, so each is rebuilt from its scenario's result. */
export function rebuildHeadlines(connection: Connection): void {
  for (const id of connection.prepare<[], number>('SELECT id FROM scenarios').pluck().all()) {
    const run = checkedRun(connection, id);
    if (run) storeHeadline(connection, id, run);
  }
}
