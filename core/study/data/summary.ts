import type { DropChoices } from '../../import/types.ts';
import type { Frequency, IsoDate } from '../../market/types.ts';

/** The prices behind the fit. */
export interface DataSummary {
  file: string;
  /** The prices are the synthetic history that ships with the product. Label this wherever they are shown. */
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
