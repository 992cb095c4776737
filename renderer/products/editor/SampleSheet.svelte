<!-- The sheet of a sample policy, which follows each edit. -->
<script lang="ts">
  import type { ProductDefinition } from '../../../core/products/definition.ts';
  import { SAMPLE_BASIS, SAMPLE_POLICY, type Trend, TRENDS } from '../../../core/products/sample.ts';
  import type { PolicySheet } from '../../../core/reserving/sheet-types.ts';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { Notice, Segmented, trackInvalidFields } from '../../components/index.ts';
  import { problemOf } from '../../state/jobs.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { filledColumns, tableColumns } from '../sheet-columns.ts';
  import SheetTable from '../SheetTable.svelte';
  import SampleFields from './SampleFields.svelte';

  const PATHS: { value: Trend; label: string }[] = [
    { value: 'rising', label: 'Rising' },
    { value: 'flat', label: 'Flat' },
    { value: 'falling', label: 'Falling' },
  ];
  const OPENING_AND_TWO_YEARS = 25;

  /** `product` is absent while it has a fault. `marked` names the column that is being edited. */
  let { product, marked }: { product?: ProductDefinition; marked?: string } = $props();
  const { service } = useWorkbench();
  // A separate tracker, so that a mistyped sample field does not disable Apply.
  const invalid = trackInvalidFields();
  let trend: Trend = $state('falling');
  let policy = $state.raw(SAMPLE_POLICY);
  let period: 'months' | 'years' = $state('months');
  let sheet: PolicySheet | undefined = $state.raw();
  let failure: string | undefined = $state();

  $effect(() => {
    if (!product) return undefined;
    let isLatest = true;
    service.sampleSheet(product, policy, trend).then(
      (latest) => isLatest && ([sheet, failure] = [latest, undefined]),
      (error: unknown) => isLatest && (failure = problemOf(error).message),
    );
    return () => (isLatest = false);
  });

  const isStale = $derived(!product || failure !== undefined || invalid.size > 0);
  const markedPlace = $derived(sheet?.columns.findIndex(({ key }) => key === marked));
</script>

<section class="stack" aria-label="Sample policy">
  <div class="row">
    <Segmented label="Path of the index" hideLabel options={PATHS} value={trend} onchange={(to) => (trend = to)} />
    <Segmented
      label="Rows"
      hideLabel
      options={[
        { value: 'months', label: 'Every month' },
        { value: 'years', label: 'Year ends' },
      ] as const}
      value={period}
      onchange={(to) => (period = to)}
    />
    {#if !product}
      <span class="push note">Out of date: the product has an error</span>
    {:else if sheet && !sheet.fault && !isStale}
      <span class="push" role="status">
        <span class="muted">Present value of the loss</span>
        <strong>{amount(sheet.rows.at(-1)!.at(-1)!)}</strong>
      </span>
    {/if}
  </div>
  <SampleFields bind:policy>
    The index moves by {percent(TRENDS[trend])} a year. Deaths follow the built-in table, lapses are dynamic from
    {percent(SAMPLE_BASIS.lapse)} a year, and the discount rate is {percent(SAMPLE_BASIS.discountRate)}. None of this
    reaches the study.
  </SampleFields>
  {#if failure}<Notice tone="fail">{failure}</Notice>{/if}
  {#if sheet}
    {@const { fault, rows } = sheet}
    {#if fault && !isStale}
      <Notice tone="fail">
        “{fault.column.replace('@', '')}” has no value {fault.month === 0 ? 'at its start' : `in month ${fault.month}`}.
        {fault.reason} Use IF to say what it should be in that case.
      </Notice>
    {/if}
    <div class="frame" class:stale={isStale}>
      <SheetTable
        label="Sample sheet"
        columns={tableColumns(sheet, filledColumns(sheet), true)}
        rows={period === 'months' ? rows : rows.filter((_, month) => month % 12 === 0 || month === rows.length - 1)}
        pageSize={OPENING_AND_TWO_YEARS}
        marked={markedPlace}
      />
    </div>
  {/if}
</section>

<style>
  section {
    gap: 0.5rem;
    overflow-y: auto;
  }
  .frame :global(th) {
    white-space: nowrap;
  }
  /* Containment limits the layout and painting that each keystroke in a formula causes here. */
  .frame {
    flex: none;
    contain: content;
  }
  .stale {
    opacity: 0.45;
  }
  .frame :global(.table-scroll) {
    max-height: calc(100vh - 20.5rem);
  }
</style>
