// One block of paths as lines of a path file.
import { simulateBlock } from './simulate.ts';
import type { PathSource } from './types.ts';

const SIGNIFICANT_DIGITS = 9;

/** A CSV line for each path of a block: a leading 1, then each month's own factor. */
export function factorLines(source: PathSource, firstPath: number, count: number, index: number): string {
  const { months, days } = source.horizon;
  const levels = simulateBlock(source, firstPath, count).levels.subarray(index * (months + days.length) * count);
  let text = '';
  for (let path = 0; path < count; path++) {
    const cells = ['1'];
    for (let month = 0, previous = 1; month < months; month++) {
      const level = levels[month * count + path];
      cells.push((level / previous).toPrecision(SIGNIFICANT_DIGITS));
      previous = level;
    }
    text += `${cells.join(',')}\r\n`;
  }
  return text;
}
