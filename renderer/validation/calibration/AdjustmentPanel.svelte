<script lang="ts">
  import { amount, percent } from '../../../core/runtime/format.ts';
  import type { CalibrationAdjustment } from '../../../core/validation/types.ts';
  import { scaleOf, signed } from '../../charts/index.ts';
  import { Button, type Column, DataTable, Figure, FigureRow, Panel } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ShownTest } from '../tests.ts';

  let { result, study, status, mark, adjustment }: ShownTest<'calibration'> & { adjustment: CalibrationAdjustment } =
    $props();
  const workbench = useWorkbench();
  const { document } = workbench;
  const rows = $derived(
    result.effect?.before.reserves.map((before, place) => ({ before, after: result.effect!.after.reserves[place] })) ??
      [],
  );
  type Row = (typeof rows)[number];
  const scale = $derived(scaleOf(rows.flatMap(({ before, after }) => [before.cte, after.cte])));
  const money = (value: number): string => amount(value, scale);

  const compared = (group: string, measure: 'quantile' | 'cte'): Column<Row>[] => [
    { group, label: 'Now', value: ({ before }) => before[measure], format: money },
    { group, label: 'With the change', value: ({ after }) => after[measure], format: money },
    {
      group,
      label: 'Effect',
      value: ({ before, after }) => after[measure] - before[measure],
      format: (effect) => signed(effect, money),
    },
  ];
  const columns: Column<Row>[] = [
    { label: 'Confidence', value: ({ before }) => before.confidence, format: (level) => percent(level) },
    ...compared('Reserve', 'quantile'),
    ...compared('CTE', 'cte'),
  ];

  function adopt(): void {
    const { driftShift, volatilityScale } = adjustment;
    document.update((current) => ({ ...current, projection: { ...current.projection, driftShift, volatilityScale } }));
    void workbench.runAnalysis('calibration');
    workbench.offerUndo('The change is now an assumption of the study.', () => workbench.runAnalysis('calibration'));
  }
</script>

<Panel
  title="The smallest change that passes"
  subtitle={mark('It passes narrowly, on this seed. Once adopted, it is saved and printed with the assumptions')}
  {...status}
>
  {#snippet actions()}
    <Button variant="primary" icon="check" disabled={status.stale || status.busy} onclick={adopt}>
      Adopt this change
    </Button>
  {/snippet}
  <FigureRow>
    <Figure
      label="Drift shift"
      value={percent(adjustment.driftShift)}
      unit="a year"
      note="Now {percent(study.projection.driftShift)}"
    />
    <Figure
      label="Volatility scale"
      value={percent(adjustment.volatilityScale)}
      note="Now {percent(study.projection.volatilityScale)}"
    />
    {#if rows.length > 0}
      {@const { before, after } = rows[0]}
      <Figure
        primary
        label="Reserve at {percent(before.confidence)}"
        value={money(after.quantile)}
        note="Now {money(before.quantile)}"
      />
    {/if}
  </FigureRow>
  {#if rows.length > 0}<DataTable label="Effect on the reserve" {columns} {rows} />{/if}
</Panel>
