<script lang="ts">
  import { FieldGroup, NumberField } from '../components/index.ts';
  import PathsField from '../results/PathsField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
</script>

<FieldGroup title="Parameter uncertainty" {help}>
  <NumberField
    label="Draws"
    help="The book is valued once for each draw."
    integer
    min={20}
    max={5000}
    step={50}
    placeholder="100"
    value={workbench.settingsOf('parameterUncertainty').draws}
    error={workbench.errorAt('parameterUncertainty.draws')}
    onchange={(draws) => workbench.configure('parameterUncertainty', { draws })}
    onclear={() => workbench.configure('parameterUncertainty', { draws: undefined })}
  />
  <PathsField of="parameterUncertainty" label="Paths for each draw" help="If left empty, up to 10,000." />
</FieldGroup>
