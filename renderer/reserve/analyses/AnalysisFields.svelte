<!-- The settings of the analysis in view, where it has any. -->
<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { FieldGroup, NumberField, NumberListField, Segmented } from '../../components/index.ts';
  import PathsField from '../../results/PathsField.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Tab } from '../view.ts';

  const CHARGING = [
    { value: 'on-top', label: 'On top' },
    { value: 'within', label: 'Within the fund fee' },
  ] as const;

  let { tab }: { tab: Tab } = $props();
  const workbench = useWorkbench();
  const { file, drift } = $derived(workbench.study.projection);

  function changeTerms(years: number[]): void {
    const termsMonths = years.map((span) => Math.max(1, Math.round(12 * span)));
    workbench.configure('reserveGrid', { termsMonths: years.length > 0 ? termsMonths : undefined });
  }
</script>

{#if tab === 'terms'}
  <FieldGroup title="Reserve by term">
    <NumberListField
      label="Terms"
      help="Each is rounded to whole months."
      unit="years"
      placeholder="1, 3, 5, 10, 15, 20"
      optional
      above={0}
      max={LIMITS.termMonths / 12}
      maxCount={40}
      value={(workbench.settingsOf('reserveGrid').termsMonths ?? []).map((months) => Number((months / 12).toFixed(2)))}
      error={workbench.errorAt('reserveGrid')}
      onchange={changeTerms}
    />
  </FieldGroup>
{:else if tab === 'uncertainty' && !file}
  {@const { draws } = workbench.settingsOf('parameterUncertainty')}
  <FieldGroup title="Parameter uncertainty">
    <NumberField
      label="Draws"
      help="The book is valued again for each."
      integer
      min={20}
      max={5000}
      step={50}
      placeholder="100"
      value={draws}
      error={workbench.errorAt('parameterUncertainty.draws')}
      onchange={(count) => workbench.configure('parameterUncertainty', { draws: count })}
      onclear={() => workbench.configure('parameterUncertainty', { draws: undefined })}
    />
    <PathsField of="parameterUncertainty" label="Paths a draw" help="If left empty, up to 10,000." />
  </FieldGroup>
{:else if tab === 'cost' && (!file || drift === 'risk-neutral')}
  {@const { charging } = workbench.settingsOf('fairFee')}
  <FieldGroup title="Fair guarantee fee">
    <Segmented
      label="How it is charged"
      help={charging === 'on-top' ? 'The other charges stay as they are.' : 'The total fee stays as it is.'}
      options={CHARGING}
      value={charging}
      onchange={(to) => workbench.configure('fairFee', { charging: to })}
    />
  </FieldGroup>
{/if}
