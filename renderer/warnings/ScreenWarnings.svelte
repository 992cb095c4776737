<!--
  A result's warnings: in full if they can be remedied on this screen, and otherwise in brief, with a link to their
  screen.
-->
<script lang="ts">
  import { counted, inWords } from '../../core/runtime/format.ts';
  import type { Warning } from '../../core/runtime/problems.ts';
  import { Button, Notice, WarningList } from '../components/index.ts';
  import { SCREENS } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { distinct, homeOf, isNote, type Remedy } from './homes.ts';

  /** `index` is the place of the index that the warnings are about. */
  let { warnings, index = 0 }: { warnings: readonly Warning[]; index?: number } = $props();
  const workbench = useWorkbench();
  const byScreen = $derived(Map.groupBy(distinct(warnings), (each) => homeOf(each)?.screen ?? workbench.screen));
  const here = $derived(byScreen.get(workbench.screen) ?? []);
  const elsewhere = $derived(
    SCREENS.flatMap(({ value, label }) => {
      const held = value === workbench.screen ? undefined : byScreen.get(value);
      if (!held) return [];
      const doubts = [...new Set(held.flatMap((each) => homeOf(each)?.doubt ?? []))];
      const { tab } = homeOf(held.find((each) => !isNote(each)) ?? held[0])!;
      return [{ label, count: held.length, doubts, show: () => workbench.show(value, tab) }];
    }),
  );
  const doubtful = $derived(elsewhere.filter(({ doubts }) => doubts.length > 0));
  const noted = $derived(elsewhere.filter(({ doubts }) => doubts.length === 0));

  function remedyFor(warning: Warning): Remedy | undefined {
    const remedy = homeOf(warning)?.remedy;
    return remedy && 'edit' in remedy && remedy.isOpen?.(workbench.study) === false ? undefined : remedy;
  }

  function apply(remedy: Remedy): void {
    if ('screen' in remedy) return workbench.show(remedy.screen, remedy.tab);
    workbench.document.update((study) => remedy.edit(study, index));
    workbench.offerUndo(remedy.done);
  }
</script>

{#snippet notes()}
  {#each noted as { label, count, show } (label)}
    <Button variant="quiet" onclick={show}>{counted(count, 'note')} under {label}</Button>
  {/each}
{/snippet}

{#each here as warning (warning.message)}
  {@const remedy = remedyFor(warning)}
  {#if remedy}
    <Notice tone="warn">
      {warning.message}
      {#snippet actions()}<Button onclick={() => apply(remedy)}>{remedy.label}</Button>{/snippet}
    </Notice>
  {/if}
{/each}
<WarningList warnings={here.filter((warning) => !remedyFor(warning))} />
{#if doubtful.length > 0}
  <Notice tone="warn">
    Before you rely on this: {inWords(doubtful.flatMap(({ doubts }) => doubts))}.
    {#snippet actions()}
      {@render notes()}
      {#each doubtful as { label, show } (label)}<Button onclick={show}>See {label}</Button>{/each}
    {/snippet}
  </Notice>
{:else if noted.length > 0}
  <div class="row notes">{@render notes()}</div>
{/if}

<style>
  .notes {
    grid-column: 1 / -1;
    margin-block: -0.5rem;
  }
</style>
