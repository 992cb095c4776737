<!-- A measure that comes from a file, with the options that fit what the file holds. -->
<script lang="ts">
  import type { MeasureUnit } from '../../../core/market/types.ts';
  import {
    Button,
    Checkbox,
    FileLine,
    type MenuItem,
    type Option,
    Segmented,
    SelectField,
  } from '../../components/index.ts';
  import { type FileMeasure, measureOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Intake } from '../intake.svelte.ts';

  const UNITS: Option<MeasureUnit>[] = [
    { value: 'annual-volatility-percent', label: 'Annual volatility, as 20' },
    { value: 'annual-volatility-decimal', label: 'Annual volatility, as 0.20' },
    { value: 'annual-variance-decimal', label: 'Annual variance, as 0.04' },
    { value: 'daily-volatility-percent', label: 'Daily volatility, as 1.27' },
    { value: 'daily-volatility-decimal', label: 'Daily volatility, as 0.0127' },
    { value: 'daily-variance-percent', label: 'Daily variance, as 1.62' },
    { value: 'daily-variance-decimal', label: 'Daily variance, as 0.000162' },
  ];
  const USUAL_UNIT = { implied: 'annual-volatility-percent', realized: 'daily-variance-decimal' } as const;
  const ESTIMATORS = [
    { value: 'trimmed', label: 'Trimmed' },
    { value: 'sum-of-squares', label: 'Sum of squares' },
  ];

  let { kind, intake, hint }: { kind: FileMeasure; intake: Intake; hint: string } = $props();
  const workbench = useWorkbench();
  const slot = $derived(intake.measure(kind));
  const measure = $derived(measureOf(workbench.study, kind));
  const view = $derived(workbench.data.value);
  const read = $derived(view?.measureFiles.find((file) => file.kind === kind));
  const isUnitAsked = $derived(
    view?.problems.some(({ field, question }) => question && field === `${measure?.section}.unit`),
  );
  const items: MenuItem[] = $derived([
    { label: 'Import another file…', icon: 'upload', onselect: () => intake.import(slot) },
    { label: 'From the library…', icon: 'library', onselect: () => intake.browse(slot) },
    { label: 'Columns…', icon: 'edit', onselect: () => intake.reread(slot, measure!.reference) },
    { label: 'Remove', icon: 'delete', danger: true, onselect: () => intake.removeMeasure(kind) },
  ]);
</script>

{#if !measure}
  <p class="note">{hint}</p>
  <div class="row">
    <Button icon="upload" aria-label="Import {kind} volatility" onclick={() => intake.import(slot)}>Import…</Button>
    <Button icon="library" aria-label="Library of {kind} volatility" onclick={() => intake.browse(slot)}>
      Library…
    </Button>
  </div>
{:else}
  {@const { section, reference } = measure}
  {@const isFromPrices = kind === 'realized' && read?.intraday}
  <FileLine name={reference.file} note={read && (isFromPrices ? 'Intraday prices' : 'A ready series')} {items} />
  {#if isFromPrices}
    <Segmented
      label="Estimator"
      options={ESTIMATORS}
      value={reference.estimator ?? 'trimmed'}
      help="Trimmed leaves out the day’s first and last five minutes."
      {...workbench.field(`${section}.estimator`)}
    />
    <Checkbox
      label="Allow for the overnight move"
      value={reference.overnight ?? true}
      help="Scales trading hours up to a close-to-close day."
      {...workbench.field(`${section}.overnight`)}
    />
  {:else if read}
    <SelectField
      label="Unit of the {kind} series"
      options={UNITS}
      value={reference.unit ?? (isUnitAsked ? undefined : USUAL_UNIT[kind])}
      help="How the file would write a volatility of 20% a year."
      onchange={(unit) => workbench.document.set(`${section}.unit`, unit)}
    />
  {/if}
{/if}
