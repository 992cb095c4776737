<!-- What stands in place of the drift while the paths come from a file. -->
<script lang="ts">
  import { driftOf } from '../../../core/study/schema.ts';
  import { driftName } from '../../../core/study/words/model.ts';
  import { readOptionsOf } from '../../../core/study/words/read-options.ts';
  import { Button, Checkbox } from '../../components/index.ts';
  import { FileAccount, followBasis, ImportDialog } from '../../import/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withoutPathFile, withPathFile, withPathsReadAs, withRealWorldFile } from './path-file.ts';

  let { file }: { file: string } = $props();
  const workbench = useWorkbench();
  const { document, toasts } = workbench;
  const view = followBasis(workbench);
  const options = $derived(readOptionsOf(workbench.study.projection));
  let isRereading = $state(false);
  // A study file may set these keys, which imported paths refuse and which have no field here.
  const hasLeftovers = $derived(
    ['drift', 'driftShift', 'volatilityScale'].some((key) => workbench.errorAt(`projection.${key}`)),
  );

  function useModel(): void {
    document.update(withoutPathFile);
    toasts.show(`The paths are the model’s again. Drift: ${driftName(driftOf(workbench.study)).toLowerCase()}.`);
  }
</script>

<FileAccount
  name={file}
  note="Imported paths, in place of the model’s"
  account={view.value?.files.find(({ field }) => field === 'projection')}
  items={[{ label: 'View, or read differently…', icon: 'search', onselect: () => (isRereading = true) }]}
/>
{#if isRereading}
  <ImportDialog
    kind="paths"
    file={{ name: file, hash: document.draft.inputs[file] }}
    {options}
    onimport={(held, chosen) => document.useFile(held, (study, name) => withPathsReadAs(study, name, chosen))}
    onclose={() => (isRereading = false)}
  />
{/if}
<Checkbox
  label="These paths are risk-neutral"
  help="Gives the market-consistent cost and the martingale test."
  value={workbench.study.projection.drift === 'risk-neutral'}
  onchange={(isSo) => (isSo ? document.set('projection.drift', 'risk-neutral') : document.update(withRealWorldFile))}
/>
<div class="row">
  <Button onclick={useModel}>Use the model’s paths</Button>
  {#if hasLeftovers}
    <Button onclick={() => document.update((study) => withPathFile(study, file, options))}>
      Remove drift and adjustments
    </Button>
  {/if}
</div>
