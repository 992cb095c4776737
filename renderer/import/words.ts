import type { ColumnName, QualityReport, TableKind } from '../../core/import/types.ts';
import type { Frequency } from '../../core/market/types.ts';
import { counted } from '../../core/runtime/format.ts';

interface KindWords {
  /** Completes the title "Import …". */
  subject: string;
  hint: string;
  /** What the one column that is read holds. A policy file has many. */
  column?: string;
  dated?: true;
}

export const KINDS: Record<TableKind, KindWords> = {
  prices: { subject: 'prices', hint: 'Dates and closing prices.', column: 'Prices', dated: true },
  implied: {
    subject: 'implied volatility',
    hint: 'Dates and a volatility index, such as the VHSI.',
    column: 'Values',
    dated: true,
  },
  realized: {
    subject: 'realized volatility',
    hint: 'Intraday prices with their times, or a ready daily series.',
    column: 'Values',
    dated: true,
  },
  explanatory: { subject: 'an explanatory series', hint: 'Dates and values.', column: 'Values', dated: true },
  policies: { subject: 'policies', hint: 'One row for each policy, under headings.' },
  'life-table': {
    subject: 'a life table',
    hint: 'Death rates or survivors by age, select or ultimate, for either sex or both.',
    column: 'Death rates',
  },
  'spot-curve': {
    subject: 'a curve',
    hint: 'Spot rates, forward rates, par yields or discount factors by term.',
    column: 'Rates',
  },
  paths: { subject: 'paths', hint: 'Monthly factors, cumulative factors or levels.', column: 'Series' },
};

export const FREQUENCIES: Record<Frequency, string> = {
  daily: 'Daily',
  weekly: 'Weekly',
  monthly: 'Monthly',
  intraday: 'Intraday',
  mixed: 'Mixed',
};

export function skippedNote({ skipped }: QualityReport): string {
  const rows = skipped.reduce((sum, { count }) => sum + count, 0);
  return rows > 0 ? `${counted(rows, 'other row')} skipped` : 'None skipped';
}

export function columnLabel({ letter, header }: ColumnName): string {
  return header ? `${letter}: ${header}` : `Column ${letter}`;
}
