<script lang="ts">
  import { ANALYSES, analysisOf } from '../../core/analyses/list.ts';
  import type { ScenarioLabels } from '../../core/library/types.ts';
  import { Button, Dialog, Notice } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import LabelFields from './LabelFields.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const workbench = useWorkbench();
  const { service, document, analyses } = workbench;
  let labels: ScenarioLabels = $state.raw({ name: workbench.study.name ?? 'Untitled study', notes: '', tags: [] });
  const owed = $derived(
    ANALYSES.filter((name) => workbench.study[name] && (!analyses[name].value || analyses[name].stale)),
  );

  async function save(): Promise<void> {
    if (!labels.name.trim() || workbench.task) return;
    const entry = await workbench.perform('Saving the scenario', (job) =>
      service.saveScenario(job, document.draft, labels),
    );
    if (!entry) return;
    document.markSaved(entry.id, entry.name);
    // Saving has just run these analyses, so their results come from the service's cache.
    for (const name of owed) void analyses[name].run();
    workbench.libraryRevision++;
    workbench.toasts.show(`Saved as scenario ${entry.id}.`);
    onclose();
  }
</script>

<Dialog title="Save scenario" {onclose} onsubmit={save}>
  <LabelFields bind:labels />
  <p class="note">The study, its input files and its results are kept together as a new scenario.</p>
  {#if owed.length > 0}
    <Notice title="These will be run first">{owed.map((name) => analysisOf(name).title).join(', ')}.</Notice>
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!labels.name.trim()}>Save</Button>
  {/snippet}
</Dialog>
