// The Society of Actuaries' downloads: notes, and then each table's rates under "Row\Column".
import { InputError } from '../../../runtime/problems.ts';
import { columnLetter, filledCells, indicesWhere, type Table, textOf } from '../../tables/cells.ts';
import { looksLikeNumber } from '../../tables/numbers.ts';
import { sexNamedIn } from '../../tables/sex.ts';
import { parseAge, parseYear } from './headings.ts';
import type { AgeSeries } from './age-series.ts';

const LIFE_CONTENT = /^$|mortality|life table|cso|group life|annuit/i;

/** Undefined for a sheet of any other layout. */
export function societySeries({ rows, place }: Table): AgeSeries[] | undefined {
  const grids = indicesWhere(rows.length, (index) => /^row\\column$/i.test(textOf(rows[index][0])));
  if (grids.length === 0) return undefined;
  const note = (label: RegExp, from = 0, to = grids[0]): string =>
    textOf(rows.slice(from, to).find(([first]) => label.test(textOf(first)))?.[1]);
  const [name, content] = [note(/^Table Name/i), note(/^Content Type/i)];
  if (!LIFE_CONTENT.test(content) || /improvement/i.test(content)) {
    const what = /scale|improvement/i.test(content) ? 'an improvement scale' : `a table of "${content}"`;
    throw new InputError(`${place} holds ${what}, not death rates. Use a mortality table.`);
  }
  const widths = grids.map((grid) => filledCells(rows[grid]).length - 1);
  const isSelect = grids.map((grid, at) => widths[at] > 1 && !parseYear(textOf(rows[grid][1])));
  const isOneTable = grids.length === 1 || (grids.length === 2 && isSelect[0] && widths[1] === 1);
  return grids.flatMap((grid, at) => {
    const from = at === 0 ? 0 : grids[at - 1];
    const axis = note(/AxisName:$/i, from, grid);
    if (axis !== '' && !/age/i.test(axis)) {
      throw new InputError(`The rates of ${place} go by "${axis}", not by age. Use a mortality table.`);
    }
    if (isSelect[at] && widths[at + 1] !== 1) {
      throw new InputError(`${place} holds a select table without its ultimate rates. Use the whole download.`);
    }
    const description = note(
      /^Table Description/i,
      rows.slice(0, grid).findLastIndex(([first]) => /^Table #/i.test(textOf(first))) + 1,
      grid,
    );
    const descriptions = [description, note(/^Table Description/i)].map((text) => text.split(/\bBasis:/)[0]);
    // Only the name and description are used: the other notes cite source tables, whose sexes and units may differ.
    const sex = /blend|unisex/i.test(name) ? undefined : [name, ...descriptions].map(sexNamedIn).find(Boolean);
    const scaling = Number(note(/^Scaling Factor/i, from, grid));
    const end = rows.findIndex((row, index) => index > grid && !looksLikeNumber(row[0]));
    const body = rows.slice(grid + 1, end < 0 ? undefined : end);
    const tableNumber = isSelect[at - 1] ? at : at + 1;
    return Array.from({ length: widths[at] }, (_, column): AgeSeries => {
      const [index, heading] = [column + 1, textOf(rows[grid][column + 1])];
      return {
        index,
        letter: columnLetter(index),
        header: '',
        labels: isOneTable ? [] : [`Table ${tableNumber}`, descriptions[0].replace(name, '').slice(0, 80)],
        place: `"${name}"`,
        titles: scaling === 3 ? ['per 1,000'] : [],
        ageHeadings: ['Issue age'],
        sex,
        year: widths[at] > 1 ? parseYear(heading) : undefined,
        duration: isSelect[at] ? Number(heading) : isSelect[at - 1] ? Infinity : undefined,
        isByAttainedAge: !isSelect[at],
        points: body.map((cells, row) => ({
          row: grid + row + 2,
          ageCell: cells[0],
          age: parseAge(cells[0]),
          cell: cells[index],
        })),
      };
    });
  });
}
