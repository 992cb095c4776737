<!-- A table of rates that the basis reads from a file, with anything that is wrong with it. -->
<script lang="ts">
  import { FileLine, Notice } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { TableIntake, TableReference } from '../intake.svelte.ts';

  const FIELDS = { 'life-table': 'basis.mortality', 'spot-curve': 'basis.discountRate' };

  interface Props {
    intake: TableIntake;
    kind: keyof typeof FIELDS;
    reference: TableReference;
    note: string;
  }

  let { intake, kind, reference, note }: Props = $props();
  const workbench = useWorkbench();
  const error = $derived(workbench.errorAt(FIELDS[kind]));
</script>

<FileLine
  name={reference.file}
  {note}
  items={[
    { label: 'View, or read differently…', icon: 'search', onselect: () => intake.reopen(kind, reference) },
    { label: 'Use another file…', icon: 'open', onselect: () => intake.open(kind) },
  ]}
/>
{#if error}<Notice tone="fail">{error}</Notice>{/if}
