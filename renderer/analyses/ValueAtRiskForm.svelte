<script lang="ts">
  import { Checkbox, FieldGroup, NumberListField } from '../components/index.ts';
  import ConfidenceField from '../results/ConfidenceField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { days, zeroMean } = $derived(workbench.settingsOf('valueAtRisk'));
</script>

<FieldGroup title="Value at risk" {help}>
  <NumberListField
    label="Horizons"
    unit="trading days"
    integer
    min={1}
    max={2500}
    maxCount={20}
    value={days}
    help="One day is exact. Longer horizons are simulated."
    error={workbench.errorAt('valueAtRisk.days')}
    onchange={(list) => workbench.configure('valueAtRisk', { days: list })}
  />
  <ConfidenceField />
  <Checkbox
    label="Take the mean as zero"
    help="Otherwise the model’s fitted mean is used, not the reserve’s drift."
    value={zeroMean}
    onchange={(isZero) => workbench.configure('valueAtRisk', { zeroMean: isZero })}
  />
</FieldGroup>
