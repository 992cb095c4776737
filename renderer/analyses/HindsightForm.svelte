<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { FieldGroup, NumberField, NumberListField } from '../components/index.ts';
  import ConfidenceField from '../results/ConfidenceField.svelte';
  import PathsField from '../results/PathsField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { years, historyYears } = $derived(workbench.settingsOf('hindsight'));
</script>

<FieldGroup title="Hindsight test" {help}>
  <NumberListField
    label="Horizons"
    unit="years"
    above={0}
    max={LIMITS.termMonths / 12}
    maxCount={10}
    value={years}
    help="Each horizon needs {historyYears ?? 10} years of prices to fit on, and later prices to test on."
    error={workbench.errorAt('hindsight.years')}
    onchange={(list) => workbench.configure('hindsight', { years: list })}
  />
  <NumberField
    label="History to fit on"
    unit="years"
    help="Fit on only the latest years, to test each drift on a short history."
    integer
    min={1}
    max={100}
    placeholder="All"
    value={historyYears}
    error={workbench.errorAt('hindsight.historyYears')}
    onchange={(count) => workbench.configure('hindsight', { historyYears: count })}
    onclear={() => workbench.configure('hindsight', { historyYears: undefined })}
  />
  <ConfidenceField />
  <PathsField of="hindsight" label="Paths" help="Simulated from each quarter end. 5,000 are usually enough." />
</FieldGroup>
