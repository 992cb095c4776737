<script lang="ts">
  import { counted } from '../../../core/runtime/format.ts';
  import { LONGEST_CURVE_YEARS } from '../../../core/study/schema.ts';
  import { FieldGroup, NumberListField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { BasisEditor } from './editor.svelte.ts';
  import ExtrapolationFields from './ExtrapolationFields.svelte';
  import FlatRateField from './FlatRateField.svelte';
  import TableFile from './TableFile.svelte';

  const KINDS = [
    { value: 'flat', label: 'One flat rate' },
    { value: 'typed', label: 'A spot curve, typed in' },
    { value: 'file', label: 'A spot curve from a file' },
  ] as const;
  const PATH = ['basis', 'discountRate'];

  let { editor }: { editor: BasisEditor } = $props();
  const workbench = useWorkbench();
  const rate = $derived(workbench.study.basis.discountRate);

  function choose(kind: (typeof KINDS)[number]['value']): void {
    if (kind === 'file') return editor.open('spot-curve', PATH);
    const last = typeof rate === 'number' ? rate : Array.isArray(rate) ? rate.at(-1) : 0;
    workbench.document.set('basis.discountRate', kind === 'flat' ? last : [last]);
  }
</script>

<FieldGroup title="Discounting" help="data-files#curves">
  <SelectField
    label="Discount with"
    options={KINDS}
    value={typeof rate === 'number' ? 'flat' : Array.isArray(rate) ? 'typed' : 'file'}
    onchange={choose}
  />
  {#if typeof rate === 'number'}
    <FlatRateField value={rate} />
  {:else if Array.isArray(rate)}
    <NumberListField
      label="Spot rates"
      repeats
      help="For years 1, 2 and so on: {counted(rate.length, 'year')} so far. The last serves all longer terms."
      percent
      min={-0.1}
      max={0.5}
      maxCount={LONGEST_CURVE_YEARS}
      value={rate}
      {...workbench.field('basis.discountRate')}
    />
  {:else}
    <TableFile {editor} kind="spot-curve" path={PATH} reference={rate} />
    <ExtrapolationFields extrapolation={rate.extrapolation} />
  {/if}
</FieldGroup>
