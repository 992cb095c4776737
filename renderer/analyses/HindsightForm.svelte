<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { FieldGroup, NumberListField } from '../components/index.ts';
  import ConfidenceField from '../results/ConfidenceField.svelte';
  import PathsField from '../results/PathsField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { years } = $derived(workbench.settingsOf('hindsight'));
</script>

<FieldGroup title="Hindsight test" {help}>
  <NumberListField
    label="Horizons"
    unit="years"
    above={0}
    max={LIMITS.termMonths / 12}
    maxCount={10}
    value={years}
    help="Each needs ten years of prices before it, and its own length after."
    error={workbench.errorAt('hindsight.years')}
    onchange={(list) => workbench.configure('hindsight', { years: list })}
  />
  <ConfidenceField />
  <PathsField of="hindsight" label="Paths" help="From each quarter end. 5,000 are usually enough." />
</FieldGroup>
