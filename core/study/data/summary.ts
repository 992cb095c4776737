import type { DropChoices } from '../../import/types.ts';
import type { Frequency, IsoDate } from '../../market/types.ts';

/** The prices behind the fit. */
export interface DataSummary {
  file: string;
  /** The made-up history that ships with the product. Say so wherever it shows. */
  synthetic: boolean;
  frequency: Frequency;
  prices: number;
  firstDate: IsoDate;
  lastDate: IsoDate;
  lastClose: number;
  years: number;
  /** exp(D m) - 1, for the mean daily log return m: the historical drift. */
  annualReturn: number;
  drop: DropChoices;
  droppedRows: number;
}
