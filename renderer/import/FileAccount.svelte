<!-- A file of the study in a side panel, with how it was understood, or why it could not be. -->
<script lang="ts">
  import type { FileAccount } from '../../core/study/basis/view.ts';
  import { FileLine, type MenuItem, Notice, WarningList } from '../components/index.ts';
  import ReadingLines from './ReadingLines.svelte';

  let { name, note, account, items }: { name: string; note?: string; account?: FileAccount; items: MenuItem[] } =
    $props();
</script>

<FileLine {name} {note} {items} />
{#if account?.file === name}
  {#if account.problem}
    <Notice tone="fail">{account.problem.message}</Notice>
  {:else}
    <ReadingLines lines={account.lines} narrow />
    <WarningList warnings={account.warnings} />
  {/if}
{/if}
