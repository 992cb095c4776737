<script lang="ts">
  import { STARTING_BLEND, STARTING_MODEL } from '../../core/study/words/model.ts';
  import { studySchema } from '../../core/study/schema.ts';
  import { Button, Dialog, SelectField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import StartChoices from './starts/StartChoices.svelte';
  import { STARTING_BASIS, STARTING_SAMPLING } from './starts/starts.ts';

  let { onclose }: { onclose: () => void } = $props();
  const workbench = useWorkbench();
  const options = [
    { value: '', label: 'My own price file' },
    ...workbench.startup.examples.map(({ file, name }) => ({ value: file, label: `Example: ${name}` })),
  ];
  let example = $state('');

  async function start(): Promise<void> {
    const policies = [{ fund: 1_000_000, maturityBenefit: 1_000_000, termMonths: 120 }];
    const projection = { drift: STARTING_BLEND, ...STARTING_SAMPLING };
    const draft = example
      ? await workbench.perform('Opening the example', () => workbench.service.openExample(example))
      : {
          study: studySchema.parse({ policies, model: STARTING_MODEL, projection, basis: STARTING_BASIS }),
          inputs: {},
        };
    if (!draft) return;
    workbench.open({ draft, scenarioId: null });
    workbench.screen = example ? 'reserve' : 'data';
    onclose();
  }
</script>

<Dialog title="New study" {onclose} onsubmit={start}>
  <StartChoices />
  <SelectField
    label="Or start from"
    {options}
    value={example}
    onchange={(value) => (example = value)}
    help="Undo brings back the study that is open now."
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit">Start</Button>
  {/snippet}
</Dialog>
