import { expect, test } from 'vitest';
import { clipboardText } from '../../renderer/components/table/clipboard.ts';
import { headerGroups } from '../../core/report/blocks.ts';
import { sortRows, type CellValue } from '../../renderer/components/table/columns.ts';

const itself = (cell: CellValue) => cell;
const copied = (cells: CellValue[]) =>
  clipboardText([{ label: 'A', value: itself }], cells)
    .split('\n')
    .slice(1);

test('a copy has full headings and full precision, and no column of buttons', () => {
  const columns = [
    { label: 'Policy', value: () => '恒生 1' },
    { label: 'CTE', group: 'Tail', unit: 'HK$', value: (row: number) => row, format: () => 'rounded' },
    { label: 'Actions', controls: true, value: () => null },
  ];
  expect(clipboardText(columns, [-1 / 3])).toBe('Policy\tTail: CTE (HK$)\n恒生 1\t-0.3333333333333333');
  expect(copied([0, null, NaN, Infinity])).toEqual(['0', '', '', '']);
});

test('copied text never becomes a formula or another cell', () => {
  for (const text of ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1', '"=1"']) expect(copied([text])).toEqual([`'${text}`]);
  expect(copied(['a\t=1\r\n=2', '-10%'])).toEqual(['a =1 =2', '-10%']);
});

test('sorting is by value, with empty cells last both ways', () => {
  expect(sortRows([null, 10, -2, 0, 9], itself)).toEqual([-2, 0, 9, 10, null]);
  expect(sortRows([null, 10, -2, 0, 9], itself, true)).toEqual([10, 9, 0, -2, null]);
  expect(sortRows(['P10', '', 'P9'], itself)).toEqual(['P9', 'P10', '']);
});

test('only neighbours share a heading', () => {
  const groups = headerGroups([{ group: 'A' }, { group: 'A' }, {}, { group: 'A' }]);
  expect(groups).toEqual([{ label: 'A', span: 2 }, { span: 1 }, { label: 'A', span: 1 }]);
});
