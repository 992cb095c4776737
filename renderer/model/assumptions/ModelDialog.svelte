<!-- A model to set beside the study's own. -->
<script lang="ts">
  import type { VarianceKind } from '../../../core/models/types.ts';
  import type { StudyModel } from '../../../core/study/schema.ts';
  import { Button, Dialog, Fold, trackInvalidFields } from '../../components/index.ts';
  import { changedModel, type ModelEditor } from '../edits.ts';
  import EstimationFields from './EstimationFields.svelte';
  import ParameterFields from './ParameterFields.svelte';
  import RegressorFields from './RegressorFields.svelte';
  import StructureFields from './StructureFields.svelte';

  interface Props {
    start: StudyModel;
    isNew: boolean;
    kinds: VarianceKind[];
    onsave: (model: StudyModel) => void;
    onclose: () => void;
  }

  let { start, isNew, kinds, onsave, onclose }: Props = $props();
  const invalid = trackInvalidFields();
  let model = $derived(start);
  const editor: ModelEditor = $derived({
    model,
    change: (changes) => (model = changedModel(model, changes)),
    errorAt: () => undefined,
  });

  function save(): void {
    if (invalid.size > 0) return;
    onsave(model);
    onclose();
  }
</script>

<Dialog title={isNew ? 'Add a model' : 'Change the model'} {onclose} onsubmit={save}>
  <div>
    <StructureFields {...editor} {kinds} />
    <RegressorFields {...editor} />
    <EstimationFields {...editor} />
    <Fold title="Fixed parameters" summary={Object.keys(model.parameters ?? {}).join(', ') || 'None'}>
      <ParameterFields {...editor} />
    </Fold>
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={invalid.size > 0}>{isNew ? 'Add' : 'Change'}</Button>
  {/snippet}
</Dialog>
