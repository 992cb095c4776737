<script lang="ts">
  import { counted } from '../../core/runtime/format.ts';
  import { Button, FieldGroup, NumberField, SelectField } from '../components/index.ts';
  import AdjustmentFields from '../reserve/assumptions/AdjustmentFields.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import OwnTableDialog from './calibration/OwnTableDialog.svelte';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { table } = $derived(workbench.settingsOf('calibration'));
  const options = $derived([
    { value: 'academy-c3', label: 'American Academy, C-3 Phase II' },
    { value: 'canadian-2002', label: 'Canadian, 2002 (unchecked)' },
    { value: 'history', label: 'From the loaded history', disabled: !workbench.study.data },
    { value: 'own', label: 'Your own…' },
  ] as const);
  const aboutTable = $derived.by(() => {
    if (typeof table !== 'string')
      return `${table.name ?? 'Your own table'}: ${counted(table.points.length, 'limit')}.`;
    const published = workbench.startup.calibrationTables.find(({ description }) => description.kind === table);
    return published?.description.caveat ?? 'Limits for both tails, taken from the study’s prices.';
  });
  let isEditing = $state(false);

  function choose(kind: (typeof options)[number]['value']): void {
    if (kind === 'own') return void (isEditing = true);
    const wasOwn = typeof table !== 'string';
    workbench.document.set('calibration', { table: kind });
    if (!wasOwn) return;
    workbench.offerUndo('Your own table was removed from the study.');
  }
</script>

<FieldGroup title="Calibration" {help}>
  <SelectField
    label="Table"
    {options}
    value={typeof table === 'string' ? table : 'own'}
    help={aboutTable}
    error={workbench.errorAt('calibration.table')}
    onchange={choose}
  />
  {#if typeof table !== 'string'}<Button icon="edit" onclick={() => (isEditing = true)}>Edit the table…</Button>{/if}
  <NumberField
    label="Dividend yield"
    percent
    min={0}
    max={0.5}
    value={workbench.study.projection.dividendYield}
    help="Tables are for total returns. This is the study’s own yield, so it changes the reserve too."
    {...workbench.field('projection.dividendYield')}
  />
</FieldGroup>
<AdjustmentFields />
{#if isEditing}<OwnTableDialog from={table} onclose={() => (isEditing = false)} />{/if}
