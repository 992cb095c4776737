<script lang="ts">
  import type { ScenarioEntry, ScenarioLabels } from '../../../core/library/types.ts';
  import { Button, Dialog } from '../../components/index.ts';
  import LabelFields from '../../shell/LabelFields.svelte';
  import { useLibrary } from '../state.svelte.ts';

  let { entry }: { entry: ScenarioEntry } = $props();
  const library = useLibrary();
  let labels: ScenarioLabels = $derived({ name: entry.name, notes: entry.notes, tags: entry.tags });
  const close = (): void => void (library.relabelling = undefined);

  async function save(): Promise<void> {
    if (!labels.name.trim()) return;
    if (await library.change('Saving', () => library.workbench.service.relabelScenario(entry.id, labels))) close();
  }
</script>

<Dialog title="Edit scenario #{entry.id}" onclose={close} onsubmit={save}>
  <LabelFields bind:labels />
  <p class="note">Its inputs and figures stay as they were saved.</p>
  {#snippet actions()}
    <Button onclick={close}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!labels.name.trim()}>Save</Button>
  {/snippet}
</Dialog>
