<script lang="ts">
  import { FieldGroup, NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { TableIntake } from '../intake.svelte.ts';
  import TableFile from './TableFile.svelte';

  const KINDS = [
    { value: 'none', label: 'None: nobody dies' },
    { value: 'built-in', label: 'Built-in: fitted to Hong Kong 2013' },
    { value: 'file', label: 'Your own table' },
  ] as const;
  const BUILT_IN = 'A curve fitted to population rates. It is not the published table, nor insured lives’ mortality.';

  let { intake }: { intake: TableIntake } = $props();
  const workbench = useWorkbench();
  const { mortality } = $derived(workbench.study.basis);

  function choose(kind: (typeof KINDS)[number]['value']): void {
    if (kind === 'file') return intake.open('life-table');
    const builtIn = { table: 'hong-kong-2013', scale: mortality?.scale ?? 1 };
    workbench.document.set('basis.mortality', kind === 'none' ? undefined : builtIn);
  }
</script>

<FieldGroup
  title="Mortality"
  help={mortality?.table ? 'methods/reserves#the-built-in-life-table' : 'data-files#life-tables'}
>
  <SelectField
    label="Life table"
    help={mortality?.table && BUILT_IN}
    options={KINDS}
    value={mortality ? (mortality.file ? 'file' : 'built-in') : 'none'}
    onchange={choose}
  />
  {#if mortality?.file}
    {@const { scale, table, ...reference } = { ...mortality, file: mortality.file }}
    <TableFile {intake} kind="life-table" {reference} note="Closed at its last age" />
  {/if}
  {#if mortality}
    <NumberField
      label="Scaling"
      help="The share of the table’s rates that applies."
      percent
      min={0}
      max={10}
      step={0.05}
      value={mortality.scale}
      {...workbench.field('basis.mortality.scale')}
    />
  {/if}
</FieldGroup>
