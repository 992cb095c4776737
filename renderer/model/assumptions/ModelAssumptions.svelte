<script lang="ts">
  import { inWords, percent } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, FieldGroup, Fold, Notice, NumberField, SelectField, TextField } from '../../components/index.ts';
  import { usePreset } from '../../state/source-changes.ts';
  import { presetOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { hasRecursion, varianceKinds } from '../choices.ts';
  import { changedModel, isStudyModel, type ModelEditor, withModel } from '../edits.ts';
  import EstimationFields from './EstimationFields.svelte';
  import ExplanatoryFields from './ExplanatoryFields.svelte';
  import ParameterFields from './ParameterFields.svelte';
  import RegressorFields from './RegressorFields.svelte';
  import StructureFields from './StructureFields.svelte';

  const workbench = useWorkbench();
  const { document } = workbench;
  const { presets } = workbench.startup;
  const { model, data, indices, projection } = $derived(workbench.study);
  const fixed = $derived(Object.keys(model.parameters ?? {}));
  const problemField = $derived(workbench.model.problem?.field ?? '');

  const change: ModelEditor['change'] = (changes, key) => {
    const changed = changedModel(model, changes);
    const lost = [
      model.regressor && !changed.regressor && !('regressor' in changes) && 'the regressor',
      model.explanatory && !changed.explanatory && !('explanatory' in changes) && 'the explanatory series',
      model.longRunVolatility &&
        !changed.longRunVolatility &&
        !('longRunVolatility' in changes) &&
        'the held volatility',
      ...('parameters' in changes ? [] : fixed.filter((name) => changed.parameters?.[name] === undefined)).map(
        (name) => `the value of ${name}`,
      ),
    ].filter((words) => typeof words === 'string');
    document.update((study) => withModel(study, changed, presets), key && `model.${key}`);
    if (lost.length === 0) return;
    workbench.offerUndo(`Cleared ${inWords(lost)}, which this model cannot keep.`);
  };
  const editor: ModelEditor = $derived({ model, change, errorAt: (key) => workbench.errorAt(`model.${key}`) });
  /** A study file can set options that its model does not take. Those have no field in which to clear them. */
  const hasStrayOptions = $derived(
    problemField.startsWith('model.') &&
      !isStudyModel(workbench.study, withModel(workbench.study, changedModel(model, {}), presets).model),
  );

  function inAYear(dailyVariance: number): string {
    return percent(Math.sqrt(dailyVariance * projection.tradingDaysPerYear) / 100, 1);
  }
</script>

{#snippet given()}
  <ParameterFields {...editor} />
  {#if problemField === 'model.parameters'}<p class="field-error">{workbench.model.problem?.message}</p>{/if}
  {#if fixed.length > 0 || model.source}
    <TextField
      label="Source"
      rows={2}
      maxlength={LIMITS.nameLength}
      value={model.source ?? ''}
      placeholder="Where these values come from"
      help="Printed with the assumptions."
      onchange={(text) => document.set('model.source', text || undefined)}
    />
  {/if}
{/snippet}

{#if hasStrayOptions}
  <Notice tone="warn">
    <p>The study has options that this model cannot take.</p>
    <Button onclick={() => change({})}>Remove them</Button>
  </Notice>
{/if}
{#if !data}
  <FieldGroup title="Without prices">
    <SelectField
      label="Preset"
      options={presets.map((value) => ({ value, label: value.name }))}
      value={presetOf(workbench.study, presets)}
      placeholder={fixed.length > 0 ? 'None: your own parameters' : 'Choose…'}
      help="Fitted to the real index. It sets the drift and the index level too."
      onchange={(preset) => usePreset(workbench, preset)}
    />
  </FieldGroup>
{/if}
<StructureFields {...editor} kinds={varianceKinds(data && workbench.data.value?.summary.frequency)} />
{#if !data}<FieldGroup title="Given parameters">{@render given()}</FieldGroup>{/if}
<RegressorFields {...editor} />
<ExplanatoryFields {...editor} />
<EstimationFields {...editor} />
{#if data}
  <Fold title="Fixed parameters" summary={fixed.join(', ') || 'None'}>
    <p class="note">Type a value to hold it there. The others are estimated.</p>
    {@render given()}
  </Fold>
{/if}
{#if model.nextVariance !== undefined || (hasRecursion(model) && !indices)}
  <Fold title="Starting variance" summary={model.nextVariance ? 'Given' : data ? 'Forecast' : 'Long run'}>
    <NumberField
      label="Next day’s variance"
      unit="%²"
      above={0}
      step={0.1}
      value={model.nextVariance}
      placeholder={data ? 'Forecast' : 'Long run'}
      help={model.nextVariance
        ? `A volatility of ${inAYear(model.nextVariance)} a year.`
        : 'Forecasts and paths start from it. A move of 1.5% a day is 2.25.'}
      {...workbench.field('model.nextVariance')}
      onclear={() => document.set('model.nextVariance', undefined)}
    />
  </Fold>
{/if}
