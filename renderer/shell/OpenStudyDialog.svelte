<!-- The window reads only what the user hands it, so the files that a study file names are picked one by one. -->
<script lang="ts">
  import type { Draft, HeldFile } from '../../core/service/api.ts';
  import { Badge, Button, Dialog } from '../components/index.ts';
  import { TABLE_ENDINGS } from '../state/commands.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { draft, missing }: { draft: Draft; missing: string[] } = $props();
  const workbench = useWorkbench();
  let picked: (HeldFile | undefined)[] = $state([]);
  const isComplete = $derived(missing.every((_, i) => picked[i]));
  const close = (): void => void (workbench.studyToOpen = undefined);

  async function pick(place: number): Promise<void> {
    const file = await workbench.pickFile('Tables', TABLE_ENDINGS);
    if (file) picked[place] = await workbench.perform('Opening the file', () => workbench.service.holdFile(file));
  }

  function open(): void {
    if (!isComplete) return;
    const inputs = Object.fromEntries(missing.map((name, i) => [name, picked[i]!.hash]));
    workbench.open({ draft: { ...draft, inputs }, scenarioId: null });
    workbench.screen = 'reserve';
    close();
  }
</script>

<Dialog title="Open {draft.study.name ?? 'the study'}" onclose={close} onsubmit={open}>
  <p>
    {missing.length > 0
      ? 'The study names these files. Show where each one is.'
      : 'It takes the place of the study that is open now.'}
  </p>
  {#each missing as name, i (name)}
    <div class="row">
      <code>{name}</code>
      <span class="push">
        {#if picked[i]}<Badge tone="pass">{picked[i].name}</Badge>{/if}
      </span>
      <Button aria-label="Choose {name}" onclick={() => pick(i)}>Choose…</Button>
    </div>
  {/each}
  {#snippet actions()}
    <Button onclick={close}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isComplete}>Open</Button>
  {/snippet}
</Dialog>
