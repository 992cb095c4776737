<!-- A saved result's warnings, without remedies since it cannot change. Mere notes are folded away. -->
<script lang="ts">
  import { counted } from '../../core/runtime/format.ts';
  import type { Warning } from '../../core/runtime/problems.ts';
  import { Fold, WarningList } from '../components/index.ts';
  import { distinct, isNote } from './homes.ts';

  let { warnings }: { warnings: readonly Warning[] } = $props();
  const notes = $derived(distinct(warnings.filter(isNote)));
</script>

<WarningList warnings={warnings.filter((warning) => !isNote(warning))} />
{#if notes.length > 0}
  <div>
    <Fold title="{counted(notes.length, 'note')} on the inputs">
      {#each notes as { message } (message)}<p class="muted">{message}</p>{/each}
    </Fold>
  </div>
{/if}

<style>
  div {
    margin-block: -0.5rem;
  }
  div > :global(details) {
    border-top: 0;
  }
</style>
