<!-- What stands in place of the drift while the paths come from a file. -->
<script lang="ts">
  import { driftOf } from '../../../core/study/schema.ts';
  import { driftName } from '../../../core/study/words/model.ts';
  import { Button, Checkbox, FileLine } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withoutPathFile, withPathFile, withRealWorldFile } from './path-file.ts';

  let { file }: { file: string } = $props();
  const workbench = useWorkbench();
  const { document, toasts } = workbench;
  // A study file may come with these, and they have no field here.
  const hasLeftovers = $derived(
    ['drift', 'driftShift', 'volatilityScale'].some((key) => workbench.errorAt(`projection.${key}`)),
  );

  function useModel(): void {
    document.update(withoutPathFile);
    toasts.show(`The paths are the model’s again. Drift: ${driftName(driftOf(workbench.study)).toLowerCase()}.`);
  }
</script>

<FileLine name={file} note="Imported paths, in place of the model’s" />
<Checkbox
  label="These paths are risk-neutral"
  help="Gives the cost and the martingale test."
  value={workbench.study.projection.drift === 'risk-neutral'}
  onchange={(isSo) => (isSo ? document.set('projection.drift', 'risk-neutral') : document.update(withRealWorldFile))}
/>
<div class="row">
  <Button onclick={useModel}>Use the model’s paths</Button>
  {#if hasLeftovers}
    <Button onclick={() => document.update((study) => withPathFile(study, file))}>Remove drift and adjustments</Button>
  {/if}
</div>
