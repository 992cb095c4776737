<!-- Offers fewer paths where a large book would otherwise run for minutes. -->
<script lang="ts">
  import type { Policy } from '../../../core/reserving/policy.ts';
  import { whole } from '../../../core/runtime/format.ts';
  import { Button, Notice } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  /** Policy-months times paths: about a minute's work. */
  const LONG_RUN = 5e10;
  const FEWER_PATHS = 2_000;

  let { policies }: { policies: readonly Policy[] } = $props();
  const workbench = useWorkbench();
  const months = $derived(policies.reduce((total, { termMonths = 0 }) => total + termMonths, 0));
  const { paths, file } = $derived(workbench.study.projection);
</script>

{#if workbench.reserve.busy && !file && paths > FEWER_PATHS && months * paths > LONG_RUN}
  <Notice tone="info">
    A book of this size takes minutes on {whole(paths)} paths. Fewer give a first figure sooner, with its sampling error.
    {#snippet actions()}
      <Button onclick={() => workbench.document.set('projection.paths', FEWER_PATHS)}>
        Use {whole(FEWER_PATHS)} paths
      </Button>
    {/snippet}
  </Notice>
{/if}
