import { TextRun } from 'docx';
import type { Tone } from '../report/types.ts';
import { ALARM, APPROVAL, CAUTION } from '../workbook/layout/looks.ts';
import { legalText } from '../workbook/xlsx/xml.ts';

/** In twips, twentieths of a point: A4, with margins of 2 cm. */
export const PAGE = { width: 11_906, height: 16_838, margin: 1_134 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;

export const TONE_COLOURS: Record<Tone, string> = { pass: APPROVAL, warn: CAUTION, fail: ALARM };

export interface Lettering {
  bold?: boolean;
  color?: string;
  /** In half points. */
  size?: number;
}

/** Keeps the line breaks of users' text, and removes characters that XML cannot hold. */
export function runsOf(text: string, lettering: Lettering = {}): TextRun[] {
  return legalText(text)
    .split('\n')
    .map((line, i) => new TextRun({ text: line, break: i > 0 ? 1 : undefined, ...lettering }));
}
