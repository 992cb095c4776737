// Headings of one or several rows, and finding the column that an option names.
import type { Question } from '../../runtime/problems.ts';
import { type Cell, columnLetter, filledCells, isEmpty, shortened, textOf } from './cells.ts';
import { keyOf } from './headings.ts';
import type { ColumnName } from '../types.ts';

const MOST_HEADER_ROWS = 15;

export interface Column extends ColumnName {
  index: number;
  /** The column's text in each heading row. A group heading extends right, up to the next one. */
  labels: string[];
}

/** The indices of the unbroken run of rows above the data, top first. */
export function rowsAbove(rows: Cell[][], firstData: number): number[] {
  const block: number[] = [];
  for (let index = firstData - 1; index >= 0 && block.length < MOST_HEADER_ROWS; index--) {
    if (filledCells(rows[index]).length > 0) block.unshift(index);
    else if (block.length > 0) break;
  }
  return block;
}

export function columnsUnder(rows: Cell[][], block: number[], headerRow: number | undefined, width: number): Column[] {
  const reaching = block.map(() => '');
  return Array.from({ length: width }, (_, index) => {
    block.forEach((row, level) => {
      const isGroup = block.slice(level + 1).some((below) => !isEmpty(rows[below][index]));
      reaching[level] = textOf(rows[row][index]) || (isGroup ? reaching[level] : '');
    });
    const header = headerRow === undefined ? '' : reaching[block.indexOf(headerRow)];
    return { index, letter: columnLetter(index), header, labels: [...reaching] };
  });
}

export function nameOf({ letter, header }: ColumnName): ColumnName {
  return { letter, header };
}

/** `column E ("Close")`. */
export function describeColumn({ letter, header }: ColumnName): string {
  return header ? `column ${letter} ("${shortened(header)}")` : `column ${letter}`;
}

/** Matches headings before column letters, since a heading such as "HSI" is also a valid column letter. */
export function columnsNamed<Named extends Column>(columns: Named[], name: string): Named[] {
  const squeezed = (text: string): string => text.toLowerCase().replace(/\s/g, '');
  const key = keyOf(name) || name;
  const tests: ((column: Column) => boolean)[] = [
    ({ header }) => header !== '' && squeezed(header) === squeezed(name),
    ({ header }) => keyOf(header) === key,
    ({ letter }) => letter === name.trim().toUpperCase(),
    ({ labels }) => labels.some((label) => keyOf(label) === key),
    ({ labels }) => labels.some((one) => labels.some((other) => keyOf(one) + keyOf(other) === key)),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

/** Names each column by its heading if that is unique, otherwise by its letter. */
export function columnChoices(offered: Column[], all: Column[]): Question['choices'] {
  const levels = offered[0].labels.map((_, level) =>
    offered.some(({ labels }) => labels[level] !== offered[0].labels[level]),
  );
  const headers = all.map(({ header }) => header.toLowerCase().replace(/\s/g, ''));
  return offered.map(({ index, letter, header, labels }) => {
    const unique = header !== '' && headers.indexOf(headers[index]) === headers.lastIndexOf(headers[index]);
    if (unique) return { value: header, label: header };
    const words = new Set([header, ...labels.filter((_, level) => levels[level])]);
    return { value: letter, label: shortened([...words].join(' ').trim()) || `column ${letter}` };
  });
}
