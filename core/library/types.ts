import type Sqlite from 'better-sqlite3';
import type { SeriesKind } from '../import/types.ts';
import type { Frequency, IsoDate } from '../market/types.ts';
import type { ProductDefinition } from '../products/definition.ts';
import type { StudyResult } from '../study/result.ts';
import type { SeriesReference, Study } from '../study/schema.ts';

export type Connection = Sqlite.Database;

/** What the user may change about a saved scenario. Its study and result never change. */
export interface ScenarioLabels {
  name: string;
  notes: string;
  tags: string[];
}

/** The few facts that a list shows. */
export interface Headline {
  model: string;
  /** The last price date. Null without prices. */
  asAt: IsoDate | null;
  /** Only where the study or its policies state them. */
  valuationDate?: IsoDate;
  currency?: string;
  synthetic: boolean;
  warnings: number;
  /** At the study's first confidence level. Null without policies. */
  reserve: { confidence: number; quantile: number; cte: number } | null;
}

export interface ScenarioEntry extends ScenarioLabels {
  id: number;
  /** An instant, in UTC. */
  savedAt: string;
  /** Final: it can be copied, but not relabelled or deleted. */
  locked: boolean;
  headline: Headline;
  /** The part that could not be read, and is left blank. */
  damaged?: 'figures' | 'tags';
}

export interface Scenario extends ScenarioEntry {
  study: Study;
  result: StudyResult;
}

export interface DatasetDescription {
  kind: SeriesKind;
  /** How a study reads it: the file's name and the choices made at import. */
  reference: SeriesReference;
  rows: number;
  firstDate: IsoDate;
  lastDate: IsoDate;
  frequency: Frequency;
}

export interface Dataset extends DatasetDescription {
  id: number;
  name: string;
  /** Counts up from 1 within a name. Older versions stay. */
  version: number;
  hash: string;
  savedAt: string;
}

export interface KeptProduct {
  id: number;
  name: string;
  definition: ProductDefinition;
  savedAt: string;
}

/** The mapping last used for policy extracts with one set of headings, and a summary of that extract. */
export interface KeptMapping<Value = unknown> {
  value: Value;
  savedAt: string;
}
