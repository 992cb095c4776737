<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { isBlended, isStated, STARTING_BLEND } from '../../../core/study/words/model.ts';
  import { driftOf } from '../../../core/study/schema.ts';
  import { NumberField, SelectField } from '../../components/index.ts';
  import { presetOfDrift } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withDrift } from './drift.ts';
  import DriftPrior from './DriftPrior.svelte';

  const USUAL_RETURN = 0.05;
  const MEANINGS = {
    blended: 'History and your prior',
    historical: 'The history’s growth',
    fitted: 'The model’s own mean',
    stated: 'Your own view',
    'risk-neutral': 'Interest less dividends',
  };
  type Kind = keyof typeof MEANINGS;

  const workbench = useWorkbench();
  const { reserve } = workbench;
  const { study } = $derived(workbench);
  const drift = $derived(driftOf(study));
  const kind: Kind = $derived(typeof drift === 'string' ? drift : isBlended(drift) ? 'blended' : 'stated');
  const options = $derived([
    { value: 'blended', label: 'Blended' },
    { value: 'historical', label: 'Historical', disabled: !study.data },
    { value: 'fitted', label: 'Fitted' },
    { value: 'stated', label: 'Stated' },
    // Risk-neutral is listed only if the study already has it. The market value needs no change of drift.
    ...(kind === 'risk-neutral' ? [{ value: kind, label: 'Risk-neutral' }] : []),
  ] as const);

  // The last run's figure holds for as long as nothing that decides it has been edited.
  const isKnown = $derived(
    !reserve.stale ||
      (['data', 'indices', 'model', 'projection'] as const).every((key) => reserve.study?.[key] === study[key]),
  );
  const paths = $derived(isKnown ? reserve.value?.result.book?.pathSummary : undefined);
  const annualDrift = $derived(paths?.annualDrift);
  const isShifted = $derived(study.projection.driftShift !== 0);

  const preset = $derived(study.data ? undefined : presetOfDrift(study, workbench.startup.presets));
  const meaning = $derived(
    preset ? `The preset’s history, ${preset.from.slice(0, 4)} to ${preset.to.slice(0, 4)}` : MEANINGS[kind],
  );

  const help = $derived.by(() => {
    const { discountRate } = study.basis;
    const { dividendYield } = study.projection;
    const growth =
      kind !== 'risk-neutral'
        ? annualDrift
        : typeof discountRate === 'number' && (1 + discountRate) / (1 + dividendYield) - 1;
    if (typeof growth !== 'number' || (kind === 'stated' && !isShifted)) return `${meaning}.`;
    return `${meaning}${isShifted ? ', shifted' : ''}: ${percent(growth, 2)} a year.`;
  });

  function choose(chosen: Kind): void {
    const start = isShifted || kind === 'risk-neutral' ? reserve.value?.result.data?.annualReturn : annualDrift;
    const annualReturn = Math.min(Math.max(Number((start ?? USUAL_RETURN).toFixed(4)), -0.5), 0.5);
    const next = chosen === 'stated' ? { annualReturn } : chosen === 'blended' ? STARTING_BLEND : chosen;
    workbench.document.update((edited) => withDrift(edited, next));
  }
</script>

<SelectField
  label="Drift"
  inline
  {help}
  {options}
  value={kind}
  error={workbench.errorAt('projection.drift')}
  onchange={choose}
/>
{#if isBlended(drift)}
  <DriftPrior {drift} blend={paths?.blends?.[0]} />
{:else if isStated(drift)}
  <NumberField
    label="Index growth"
    help="The median path’s growth a year, without dividends."
    percent
    min={-0.5}
    max={0.5}
    value={drift.annualReturn}
    {...workbench.field('projection.drift.annualReturn')}
  />
{/if}
