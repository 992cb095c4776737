<!-- Counts and sums to tie back to the source, and the book's shape. -->
<script lang="ts">
  import { counted, fixed, whole } from '../../../core/runtime/format.ts';
  import { given } from '../../../core/study/words/policy.ts';
  import { amountAxis, Chart, yearAxis } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, type PanelState } from '../../components/index.ts';
  import { POLICY_NUMBERS } from '../policy/fields.ts';
  import { maturityBars } from './charts.ts';
  import { AMOUNTS, type PolicyRow, totalOf } from './rows.ts';

  interface Props {
    rows: PolicyRow[];
    /** Those in the source, bad ones included. */
    sourceRows: number;
    daysPerYear: number;
    status: PanelState;
  }

  let { rows, sourceRows, daysPerYear, status }: Props = $props();
  const count = $derived(totalOf(rows, (policy) => policy.count));
  const totals = $derived(
    AMOUNTS.map((key) => ({
      label: POLICY_NUMBERS[key].label,
      plain: totalOf(rows, (policy) => policy[key]),
      weighted: totalOf(rows, (policy) => policy[key] * policy.count),
    })).filter(({ plain }, place) => place === 0 || plain > 0),
  );
  const isGrouped = $derived(rows.some(({ policy }) => policy.count !== 1));
  const hasCents = $derived(rows.some(({ policy }) => AMOUNTS.some((key) => !Number.isInteger(policy[key]))));
  const format = (total: number): string => fixed(total, hasCents ? 2 : 0);
  const columns: Column<(typeof totals)[number]>[] = $derived([
    { label: 'Amount', value: (row) => row.label },
    { label: 'Sum of the column', value: (row) => row.plain, format },
    ...(isGrouped ? [{ label: 'Times the counts', value: (row: { weighted: number }) => row.weighted, format }] : []),
  ]);
  const series = $derived(maturityBars(rows, daysPerYear));
  const rowsText = $derived(
    sourceRows > rows.length
      ? `${whole(rows.length)} of the ${counted(sourceRows, 'row')}`
      : counted(rows.length, 'row'),
  );
</script>

<Panel title="Totals" subtitle="{rowsText}, for {given(count)} {count === 1 ? 'policy' : 'policies'}" half {...status}>
  <DataTable label="Totals of the book" {columns} rows={totals} />
</Panel>
<Panel title="Funds and guarantees, by when the term ends" half {...status}>
  <Chart
    label="Funds and guarantees by the year in which the term ends"
    {series}
    x={yearAxis(series[0]?.x.length ?? 0)}
    y={amountAxis('Amount today')}
    height={180}
  />
</Panel>
