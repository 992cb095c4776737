<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { FieldGroup, NumberField, NumberListField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import ConfidenceField from '../ConfidenceField.svelte';
  import { TESTS } from '../tests.ts';

  const workbench = useWorkbench();
  const { years, paths } = $derived(workbench.settingsOf('hindsight'));
</script>

<FieldGroup title="Hindsight test" help={TESTS.hindsight.help}>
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
  <NumberField
    label="Paths"
    integer
    min={1}
    max={LIMITS.paths}
    step={1000}
    value={paths}
    placeholder="Automatic"
    help="From each quarter end. 5,000 are usually enough."
    error={workbench.errorAt('hindsight.paths')}
    onchange={(count) => workbench.configure('hindsight', { paths: count })}
    onclear={() => workbench.configure('hindsight', { paths: undefined })}
  />
</FieldGroup>
