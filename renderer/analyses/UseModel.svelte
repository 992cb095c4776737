<script lang="ts">
  import { fileReferences } from '../../core/study/schema.ts';
  import { Badge, Button } from '../components/index.ts';
  import { isStudyModel, withModel } from '../model/edits.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import type { ActionProps } from './forms.ts';

  let { result, sectionId, place }: ActionProps<'league'> & { place: number } = $props();
  const workbench = useWorkbench();
  const { document, startup } = workbench;
  const { name, model, fit } = $derived(result.rows.filter(({ step }) => step === sectionId)[place]);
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
{:else if fit && hasItsFiles}
  <Button variant="quiet" aria-label="Use this model: {name}" onclick={adopt}>Use this model</Button>
{/if}
