<script lang="ts">
  import type { PolicyTrace } from '../../../core/reserving/analysis-types.ts';
  import { whole } from '../../../core/runtime/format.ts';
  import { Checkbox, Fold, Panel, type PanelState } from '../../components/index.ts';
  import { filledColumns, tableColumns, tellingColumns } from '../../products/sheet-columns.ts';
  import SheetTable from '../../products/SheetTable.svelte';

  let { trace, status }: { trace: PolicyTrace; status: PanelState } = $props();
  const { sheet, policy, path } = $derived(trace);
  let showsAll = $state(false);
  const filled = $derived(filledColumns(sheet));
  const columns = $derived.by(() => {
    const [month, ...others] = tableColumns(sheet, showsAll ? filled : tellingColumns(filled));
    return [policy.termDays ? { label: 'Trading day', value: () => policy.termDays } : month, ...others];
  });
</script>

<Panel title="Month by month" subtitle="Policy {policy.id} on path {whole(path + 1)}" {...status}>
  {#snippet actions()}
    <Checkbox label="Show every column" value={showsAll} onchange={(value) => (showsAll = value)} />
  {/snippet}
  <SheetTable label="Month by month" {columns} rows={sheet.rows.slice(1)} pageSize={120} />
  <Fold title="How each column is worked out" summary={sheet.product}>
    <dl>
      {#each sheet.columns.filter(({ text }) => text) as { key, label, name, text } (key)}
        <dt>{label}</dt>
        <dd><code>{name} = {text}</code></dd>
      {/each}
    </dl>
  </Fold>
</Panel>

<style>
  dl {
    display: grid;
    grid-template-columns: 14rem minmax(0, 1fr);
    gap: 0.25rem 1rem;
  }
  dt {
    color: var(--muted);
  }
</style>
