<!-- The warning of a long-run volatility far from the sample's, with its remedy. -->
<script lang="ts">
  import { obstacleToHolding } from '../../../core/study/words/long-run.ts';
  import { Button, Notice } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { message }: { message: string } = $props();
  const workbench = useWorkbench();

  function hold(): void {
    workbench.document.set('model.longRunVolatility', 'sample');
    workbench.offerUndo('The model is now held to the sample’s volatility.');
  }
</script>

<Notice tone="warn">
  {message}
  {#snippet actions()}
    {#if !obstacleToHolding(workbench.study.model)}<Button onclick={hold}>Hold to the sample</Button>{/if}
  {/snippet}
</Notice>
