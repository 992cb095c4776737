import type { Look } from './cells.ts';
import { COLOUR } from './chart.ts';

export interface Appearance {
  size?: number;
  bold?: boolean;
  underline?: boolean;
  colour?: string;
  fill?: string;
  /** The colours of the cell's top and bottom borders. */
  above?: string;
  below?: string;
  vertical?: 'bottom';
}

export const INK = '1A1F26';
export const MUTED = '59636E';
export const RULE = 'DDE1E6';
export const ALARM = 'B3261E';
export const CAUTION = '7A3E00';
export const APPROVAL = '1B6B3A';

/** A cell with `outcomes` is amber until its formula gives one of them. */
const UNDECIDED = { colour: CAUTION, fill: 'FDF0E1' };
export const OUTCOME_LOOKS = {
  passed: { colour: APPROVAL, fill: 'DFF2E4' },
  failed: { colour: 'FFFFFF', fill: ALARM },
};
const INPUT = { colour: '0000FF', fill: 'FFF8DC', below: RULE };

export const LOOKS: Record<Look, Appearance> = {
  title: { size: 16, bold: true, colour: COLOUR.navy },
  note: { colour: MUTED },
  banner: { size: 11, bold: true, colour: 'FFFFFF', fill: ALARM },
  section: { size: 12, bold: true, colour: COLOUR.navy, below: COLOUR.navy, vertical: 'bottom' },
  heading: { bold: true, colour: COLOUR.navy, fill: 'E6ECF3', vertical: 'bottom' },
  body: { below: RULE },
  listed: {},
  prose: {},
  warning: { colour: CAUTION, fill: 'FDF0E1' },
  failed: { bold: true, colour: ALARM, below: RULE },
  passed: { colour: APPROVAL, below: RULE },
  doubtful: { colour: CAUTION, below: RULE },
  total: { bold: true, above: MUTED, below: MUTED },
  headline: { size: 12, bold: true, below: RULE },
  strong: { bold: true, below: RULE },
  link: { colour: COLOUR.blue, underline: true, below: RULE },
  input: INPUT,
  pending: { bold: true, ...UNDECIDED, below: RULE },
  status: { size: 11, bold: true, ...UNDECIDED },
  signature: { ...INPUT, below: MUTED, vertical: 'bottom' },
};

export function fontSizeOf(look: Look = 'prose'): number {
  return LOOKS[look].size ?? 10;
}
