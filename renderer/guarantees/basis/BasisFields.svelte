<script lang="ts">
  import { FieldGroup, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { TableIntake } from '../intake.svelte.ts';
  import DiscountFields from './DiscountFields.svelte';
  import DividendField from './DividendField.svelte';
  import LapseFields from './LapseFields.svelte';
  import MortalityFields from './MortalityFields.svelte';

  const LOSSES = [
    { value: 'present-value', label: 'Present value' },
    { value: 'greatest-deficiency', label: 'Greatest accumulated deficiency' },
  ] as const;

  let { intake }: { intake: TableIntake } = $props();
  const workbench = useWorkbench();
  const { loss } = $derived(workbench.study.basis);
</script>

<MortalityFields {intake} />
<LapseFields />
<DiscountFields {intake} />
<FieldGroup title="Fund and loss" help="methods/reserves#the-loss-on-a-path">
  <DividendField />
  <SelectField
    label="Loss on a path"
    help={loss === 'present-value'
      ? 'All claims less all fee income, discounted.'
      : 'The worst point: later fees cannot meet earlier claims.'}
    options={LOSSES}
    value={loss}
    {...workbench.field('basis.loss')}
  />
</FieldGroup>
