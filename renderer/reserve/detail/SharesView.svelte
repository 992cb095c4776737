<script lang="ts">
  import type { Share } from '../../../core/reserving/types.ts';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { given } from '../../../core/study/words/policy.ts';
  import { amountAxis, Chart, scaleOf } from '../../charts/index.ts';
  import { type Column, DataTable, Notice, Panel } from '../../components/index.ts';
  import { placeOf } from '../../results/choices.ts';
  import LevelChoice from '../../results/LevelChoice.svelte';
  import { chartLabel } from '../../results/reserve-charts.ts';
  import type { ViewProps } from '../view.ts';

  type Row = Share & { product: string; id?: string; place?: number };
  const MOST_BARS = 10;

  let {
    result,
    status,
    level = $bindable(),
    ontrace,
  }: Omit<ViewProps, 'study'> & { level: number | undefined; ontrace: (policy: number) => void } = $props();
  const { shares, reserves, meanLoss, book } = $derived(result);
  const at = $derived(placeOf(shares.confidence, level));
  const total = $derived(reserves[at].cte.value);
  const title = $derived(`CTE at ${percent(shares.confidence[at])}`);
  const ranked = (rows: Row[]): Row[] => rows.toSorted((a, b) => b.tailLoss[at] - a.tailLoss[at]);
  const products = $derived(ranked(shares.products));
  const policies = $derived(ranked(shares.policies.map((policy, place) => ({ ...policy, place }))));
  const totals: Row = $derived({
    ...book.totals,
    id: 'Total',
    product: '',
    meanLoss: meanLoss.value,
    tailLoss: [],
    cte: reserves.map(({ cte }) => cte.value),
  });

  const bars = $derived.by(() => {
    const all = products.map(({ product, cte }) => ({ product, share: cte[at] }));
    if (all.length <= MOST_BARS) return all;
    const rest = all.slice(MOST_BARS - 1);
    const share = rest.reduce((sum, bar) => sum + bar.share, 0);
    return [...all.slice(0, MOST_BARS - 1), { product: `${rest.length} others`, share }];
  });

  const money = (value: number): string => amount(value, scaleOf([total, meanLoss.value]));
  const figures: Column<Row>[] = [
    { label: 'Policies', value: (row) => row.count, format: given },
    { label: 'Fund', value: (row) => row.fund, format: (fund) => amount(fund, book.totals.fund) },
    { label: 'Mean loss', value: (row) => row.meanLoss, format: money },
    { label: 'Share of the CTE', value: (row) => row.cte[at], format: money },
    { label: 'Of the total', value: (row) => row.cte[at] / total, format: (share) => percent(share, 1) },
  ];
  const product: Column<Row> = { label: 'Product', value: (row) => row.product };
  const policy: Column<Row> = { label: 'Policy', value: (row) => row.id };
</script>

{#if total === 0}<Notice>The {title} is 0, so every share of it is 0.</Notice>{/if}
<Panel
  title="{title}, by product"
  subtitle="Each one’s mean loss on the book’s worst paths. The shares add up to the CTE"
  help="methods/reserves#shares-and-cash-flows"
  {...status}
>
  {#snippet actions()}<LevelChoice levels={shares.confidence} bind:level />{/snippet}
  {#if total > 0 && bars.length > 1}
    <Chart
      label={chartLabel(`${title} by product`, result)}
      horizontal
      height={56 + 30 * bars.length}
      series={[
        {
          label: title,
          kind: 'bars',
          x: [...bars.keys()],
          y: bars.map(({ share }) => share),
          notes: bars.map(({ share }) => percent(share / total, 1)),
        },
      ]}
      x={{ title: '', categories: bars.map((bar) => bar.product) }}
      y={{ ...amountAxis('Share of the CTE'), min: bars.every(({ share }) => share >= 0) ? 0 : undefined }}
    />
  {/if}
  <DataTable
    label="Shares by product"
    columns={[product, ...figures]}
    rows={products}
    totals={{ ...totals, product: 'Total' }}
    sortable
  />
</Panel>
<Panel title="{title}, by policy" subtitle="Choose a policy to follow it month by month" {...status}>
  <DataTable
    label="Shares by policy"
    columns={[policy, product, ...figures]}
    rows={policies}
    {totals}
    sortable
    onactivate={(row) => ontrace(row.place!)}
  />
</Panel>
