import type { IsoDate } from '../../market/types.ts';
import type { FieldDescription, PolicyField } from '../../reserving/policy.ts';
import type { Account } from '../reading.ts';
import type { ColumnName, ReadOptions, SkippedRows } from '../types.ts';

/** How a policy file is to be read. A `Question` names one of these keys, or one within it, such as `columns.fee`. */
export interface ExtractOptions extends ReadOptions {
  /** For a field, `weights.INDEX` or an input: a heading, a formula that starts with `=`, or "" for none. */
  columns?: Record<string, string>;
  /** For a field: what each of the file's codes stands for. */
  codes?: Partial<Record<string, Record<string, string>>>;
  termFrom?: 'issue' | 'valuation';
  sumAssured?: 'maturity' | 'death' | 'both' | 'neither';
}

/** What a column can be mapped to: a policy field, the weight of one index, or an input of a product. */
export interface Target {
  /** The target's key in the `columns` mapping. */
  key: string;
  label: string;
  kind: FieldDescription['kind'];
  /** An input that takes several figures, such as one for each policy year. */
  isList?: boolean;
  /** Absent for an input. */
  field?: PolicyField;
  index?: string;
}

/** The parts of the study that reading a policy file depends on. */
export interface ExtractSetting {
  valuationDate?: IsoDate;
  currency?: string;
  exchangeRates?: Record<string, number>;
  inputs: Target[];
}

export interface PolicyHeading {
  field: PolicyField;
  /** If two columns name the same field, the lower rank is used. */
  rank: number;
  /** The index that a weight belongs to. */
  index?: string;
  /** A term that does not say whether it runs from issue or from today. */
  isBareTerm?: boolean;
}

export interface FileColumn extends ColumnName {
  at: number;
  /** The heading with what stands under it in a row of units. */
  wording: string;
  /** The field that the heading names, if any. */
  heading?: PolicyHeading;
}

/** Where a target's values come from: one column, or a formula. */
export interface Source {
  target: Target;
  /** True if the study maps it, and false if it was inferred from the headings. */
  given: boolean;
  column?: FileColumn;
  formula?: string;
}

/** One row's filled, readable cells. Ranges and required fields are checked later, by the study. */
export interface PolicyRecord {
  row: number;
  fields: Record<string, unknown>;
  /** The currency of each amount that is not in the policy's currency, by field or input. */
  currencies?: Record<string, string>;
}

export interface CellProblem {
  row: number;
  /** The heading as written, or the letter of a column without one. */
  column: string;
  reason: string;
}

export interface PolicyTable extends Account {
  /** Every policy row, those with problems too. */
  records: PolicyRecord[];
  /** The heading or formula behind each field, for messages. */
  origins: Record<string, string>;
  /** A book with any of these must not be valued. */
  problems: CellProblem[];
  unknownColumns: (ColumnName & { nearest: string | null })[];
  skipped: SkippedRows[];
  /** Every currency that the file names. */
  currencies: string[];
  /** The last row is a problem because the file stops in it. */
  isCutShort: boolean;
}
