<script lang="ts">
  import { Checkbox, FieldGroup, SelectField } from '../../components/index.ts';
  import { ImportDialog } from '../../import/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import DiscountFields from './DiscountFields.svelte';
  import DividendField from './DividendField.svelte';
  import { BasisEditor } from './editor.svelte.ts';
  import LapseFields from './LapseFields.svelte';
  import MortalityFields from './MortalityFields.svelte';
  import ProductBases from './ProductBases.svelte';

  const LOSSES = [
    { value: 'present-value', label: 'Present value' },
    { value: 'greatest-deficiency', label: 'Greatest accumulated deficiency' },
  ] as const;

  const workbench = useWorkbench();
  const editor = new BasisEditor(workbench);
  const { loss, mortality, lapse, lapseBy, dynamicLapse } = $derived(workbench.study.basis);
</script>

<FieldGroup
  title="Mortality"
  help={mortality?.table ? 'methods/reserves#the-built-in-life-table' : 'data-files#life-tables'}
>
  <MortalityFields {editor} path={['basis', 'mortality']} {mortality} />
</FieldGroup>
<FieldGroup title="Lapses" help="methods/basis#lapses">
  <LapseFields {editor} path={['basis']} {lapse} {lapseBy} />
  <Checkbox
    label="Dynamic lapses"
    help="Lapses fall, by up to half, as the guarantee outgrows the fund."
    value={dynamicLapse}
    {...workbench.field('basis.dynamicLapse')}
  />
</FieldGroup>
<ProductBases {editor} />
<DiscountFields {editor} />
<FieldGroup title="Fund and loss" help="methods/reserves#the-loss-on-a-path">
  <DividendField />
  <SelectField
    label="Loss on a path"
    help={loss === 'present-value'
      ? 'All claims less all fee income, discounted.'
      : 'The largest running total of claims less income, discounted.'}
    options={LOSSES}
    value={loss}
    {...workbench.field('basis.loss')}
  />
</FieldGroup>
{#key editor.step}
  {#if editor.step}<ImportDialog {...editor.step} onclose={() => (editor.step = undefined)} />{/if}
{/key}
