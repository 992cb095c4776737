<script lang="ts">
  import type { MeasureKind } from '../../../core/market/types.ts';
  import { capitalised } from '../../../core/study/words/model.ts';
  import { Fold, type Option, Segmented, SelectField } from '../../components/index.ts';
  import { measureOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { regressorPlaces, takesOwnSeries } from '../choices.ts';
  import type { ModelEditor } from '../edits.ts';

  let { model, change, errorAt }: ModelEditor = $props();
  const workbench = useWorkbench();
  const { regressor } = $derived(model);
  const isOffered = $derived(takesOwnSeries(workbench.study, model));
  const places = $derived(regressorPlaces(model));
  const missing = $derived(
    (['realized', 'implied'] as const).filter((kind) => !measureOf({ ...workbench.study, model }, kind)),
  );
  const kinds: Option<MeasureKind | 'none'>[] = $derived([
    { value: 'none', label: 'None' },
    ...(['historical', 'realized', 'implied'] as const).map((value) => ({
      value,
      label: `${capitalised(value)} variance`,
      disabled: !isOffered || missing.some((kind) => kind === value),
    })),
  ]);
  const remedy = $derived(missing.length > 0 ? ` For ${missing.join(' or ')} variance, load a file under Data.` : '');

  function choose(kind: MeasureKind | 'none'): void {
    change({ regressor: kind === 'none' ? undefined : { kind, in: regressor?.in ?? places[0] } });
  }
</script>

{#if isOffered || regressor}
  <Fold title="Regressor" summary={regressor ? `${capitalised(regressor.kind)}, in the ${regressor.in}` : 'None'}>
    <SelectField
      label="Measure"
      options={kinds}
      value={regressor?.kind ?? 'none'}
      help="The previous day’s value enters the {places.join(' or the ')}.{remedy}"
      error={errorAt('regressor')}
      onchange={choose}
    />
    {#if regressor && places.length > 1}
      <Segmented
        label="Equation that it enters"
        options={places.map((value) => ({ value, label: `The ${value}` }))}
        value={regressor.in}
        onchange={(place) => change({ regressor: { ...regressor, in: place } })}
      />
    {/if}
  </Fold>
{/if}
