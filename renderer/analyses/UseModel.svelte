<script lang="ts">
  import { fileReferences } from '../../core/study/schema.ts';
  import { Badge, Button } from '../components/index.ts';
  import { isStudyModel, withModel } from '../model/edits.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import type { ActionProps } from './action-props.ts';

  let { result, sectionId, place }: ActionProps<'league' | 'advice'> & { place: number } = $props();
  const workbench = useWorkbench();
  const { document, startup } = workbench;
  // `place` counts within a section, and the league table has a section for each step. A row may lack a fit.
  const row = $derived(result.rows.filter((each) => !('step' in each) || each.step === sectionId)[place]);
  const { name, model } = $derived(row);
  const hasItsFiles = $derived(
    fileReferences({ model }).every(({ file }) => Object.hasOwn(document.draft.inputs, file)),
  );

  function adopt(): void {
    document.update((study) => withModel(study, model, startup.presets));
    workbench.offerUndo(`The study now uses ${name}.`);
  }
</script>

{#if isStudyModel(workbench.study, model)}
  <Badge tone="info" icon="check">In use</Badge>
{:else if !('fit' in row && !row.fit) && hasItsFiles}
  <Button variant="quiet" aria-label="Use this model: {name}" onclick={adopt}>Use this model</Button>
{/if}
