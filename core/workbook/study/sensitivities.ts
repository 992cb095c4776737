import type { ReserveGrid, Sensitivities, SensitivityCase } from '../../reserving/index.ts';
import { counted, percent, term } from '../../runtime/format.ts';
import { ANALYSIS_NAMES } from '../../study/words/model.ts';
import { address, type Cell, FORMAT, moneyFormat } from '../layout/cells.ts';
import { COLOUR, SERIES_COLOURS } from '../layout/chart.ts';
import { type Column, type Listing, Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

function addSensitivities(sheet: Report, { base, rows, omitted, paths }: Sensitivities, data: Listing): void {
  const money = moneyFormat(base.reserves.map(({ cte }) => cte));
  const [first] = base.reserves;
  sheet.section(
    'One assumption at a time',
    `Each is valued on the same ${counted(paths, 'path')}, with the same random numbers.`,
  );
  if (rows.length > 0) {
    const [x, lower, higher] = data.addGroup(`Change in the CTE at ${percent(first.confidence)}`, rows, [
      ['Assumption', ({ label, down, up }) => `${label} (${down.label}, ${up.label})`],
      ['Assumption down', ({ down }) => down.reserves[0].cte - first.cte, money],
      ['Assumption up', ({ up }) => up.reserves[0].cte - first.cte, money],
    ]);
    sheet.chartRow()({
      kind: 'sideways',
      opposed: rows.every(({ down, up }) => (down.reserves[0].cte - first.cte) * (up.reserves[0].cte - first.cte) <= 0),
      title: `Change in the CTE at ${percent(first.confidence)}`,
      x: {},
      y: { format: money },
      series: [
        { x, y: lower, colour: COLOUR.blue },
        { x, y: higher, colour: COLOUR.orange },
      ],
    });
  }
  const cases: SensitivityCase[] = [
    { ...base, label: 'As the study stands' },
    ...rows.flatMap(({ label, down, up }) =>
      [down, up].map((moved) => ({ ...moved, label: `${label} ${moved.label}` })),
    ),
  ];
  base.reserves.forEach(({ confidence }, level) => {
    const figures: [string, (each: SensitivityCase) => number][] = [
      ['Quantile reserve', ({ reserves }) => reserves[level].quantile],
      ['CTE', ({ reserves }) => reserves[level].cte],
      ['Mean loss', ({ meanLoss }) => meanLoss],
    ];
    const columns = figures.flatMap(([heading, valueOf], k): Column<SensitivityCase>[] => {
      const change = (each: SensitivityCase, i: number, row: number): Cell => ({
        value: valueOf(each) - valueOf(cases[0]),
        formula: `${address(row, 1 + 2 * k)}-${address(row - i, 1 + 2 * k)}`,
      });
      return [
        [heading, valueOf, money],
        ['Change', (each, i, row) => (i > 0 ? change(each, i, row) : undefined), money],
      ];
    });
    sheet.table(cases, [[`At ${percent(confidence)}`, ({ label }) => label], ...columns]);
  });
  sheet.list(
    omitted.map(({ label, reason }) => `${label}: ${reason}`),
    'note',
  );
}

function addGrid(sheet: Report, { rows, confidence, omitted, paths }: ReserveGrid): void {
  const money = moneyFormat(rows.flatMap(({ reserves }) => reserves.map(({ cte }) => cte.value)));
  sheet.section(ANALYSIS_NAMES.reserveGrid, `Every policy is given each term in turn, on ${counted(paths, 'path')}.`);
  const draw = rows.length > 1 ? sheet.chartRow() : undefined;
  const tables = (['quantile', 'cte'] as const).map((key) => {
    const title = key === 'cte' ? 'CTE' : 'Quantile reserve';
    const [, years, ...levels] = sheet.table(rows, [
      [title, ({ termMonths }) => term(termMonths)],
      ['Years', ({ termMonths }) => termMonths / 12, FORMAT.two],
      ...confidence.map((level, i): Column<ReserveGrid['rows'][number]> => [
        `At ${percent(level)}`,
        ({ reserves }) => reserves[i][key].value,
        money,
      ]),
    ]);
    return { title, years, levels };
  });
  draw?.(
    ...tables.map(({ title, years, levels }) => ({
      kind: 'curves' as const,
      title: `${title} by term`,
      x: { title: 'Term, years', min: 0, max: Math.max(...rows.map(({ termMonths }) => termMonths / 12)) },
      y: { title, format: money, min: 0 },
      series: levels.map((y, i) => ({ x: years, y, colour: SERIES_COLOURS[i % SERIES_COLOURS.length] })),
    })),
  );
  sheet.list(
    omitted.map(({ termMonths, reason }) => `${term(termMonths)}: ${reason}`),
    'note',
  );
}

export function sensitivitiesSheet({ result, masthead, chartData }: Source): Report | undefined {
  const { sensitivities, reserveGrid } = result;
  if (!sensitivities && !reserveGrid) return undefined;
  const sheet = new Report('Sensitivities', 'Sensitivities', masthead);
  if (sensitivities) addSensitivities(sheet, sensitivities, chartData);
  if (reserveGrid) addGrid(sheet, reserveGrid);
  return sheet;
}
