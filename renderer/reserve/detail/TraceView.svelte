<!-- One policy on one path. The engine counts paths from 0; users count them from 1, as the rows of a path file. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { PolicyTrace } from '../../../core/reserving/analysis-types.ts';
  import { amount, counted, percent, whole } from '../../../core/runtime/format.ts';
  import type { Valued } from '../../../core/service/api.ts';
  import { amountAxis, Chart } from '../../charts/index.ts';
  import {
    Figure,
    FigureRow,
    Notice,
    NumberField,
    Panel,
    Progress,
    SelectField,
    trackInvalidFields,
  } from '../../components/index.ts';
  import { isFund } from '../../products/sheet-columns.ts';
  import { chartLabel, levelText, todaysLevel } from '../../results/reserve-charts.ts';
  import { problemOf } from '../../state/jobs.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ViewProps } from '../view.ts';
  import PolicyChoice from './PolicyChoice.svelte';
  import { traceSeries, valuesOf } from './trace.ts';
  import TraceSheet from './TraceSheet.svelte';

  let {
    result,
    study,
    status,
    worstPaths,
    policy: chosenPolicy = $bindable(),
  }: ViewProps & Pick<Valued, 'worstPaths'> & { policy?: number } = $props();
  const { service, document, reserve } = useWorkbench();
  // A separate tracker, so that a mistyped path number does not mark the study's results out of date.
  const invalid = trackInvalidFields();
  const { policies } = $derived(result.shares);
  const { paths } = $derived(result.book);
  const costliest = $derived(
    policies.reduce((best, { tailLoss }, row) => (tailLoss[0] > policies[best].tailLoss[0] ? row : best), 0),
  );
  const policy = $derived(chosenPolicy !== undefined && chosenPolicy < policies.length ? chosenPolicy : costliest);
  let chosenPath: number | undefined = $state();
  const reservePath = $derived(reserve.value?.reservePath);
  const path = $derived(
    chosenPath !== undefined && chosenPath < paths ? chosenPath : (reservePath ?? worstPaths[0]).path,
  );
  const listed = $derived.by(() => {
    const lossText = (loss: number): string => amount(loss, worstPaths[0].loss);
    const worst = worstPaths.map(({ path: value, loss }, rank) => ({
      value,
      label: `${rank === 0 ? 'The worst' : `Worst no. ${rank + 1}`}: ${lossText(loss)}`,
    }));
    if (!reservePath) return worst;
    const label = `Sets the quantile at ${percent(result.shares.confidence[0])}: ${lossText(reservePath.loss)}`;
    return [{ value: reservePath.path, label }, ...worst.filter(({ value }) => value !== reservePath.path)];
  });

  let traced: { trace: PolicyTrace; policy: number; result: ViewProps['result'] } | undefined = $state.raw();
  let failure: string | undefined = $state();
  const isCurrent = $derived(traced?.result === result && traced.policy === policy && traced.trace.path === path);
  const panel = $derived({ stale: status.stale || !isCurrent || invalid.size > 0, busy: status.busy });

  $effect(() => {
    if (status.stale) return undefined;
    const wanted = { policy, result };
    let isLatest = true;
    failure = undefined;
    service
      .tracePolicy(
        untrack(() => document.draft),
        policy,
        path,
      )
      .then(
        (trace) => isLatest && (traced = { ...wanted, trace }),
        (error: unknown) => isLatest && (failure = problemOf(error).message),
      );
    return () => (isLatest = false);
  });
</script>

<Panel title="A policy on one path" help="methods/reserves#a-month-of-a-policy" {...traced ? panel : status}>
  <div class="columns">
    <PolicyChoice {policies} bind:place={() => policy, (place) => (chosenPolicy = place)} />
    <SelectField
      label={policies.length > 1 ? 'Path, with the book’s loss' : 'Path, with its loss'}
      placeholder="Not among the worst {worstPaths.length}"
      options={listed}
      value={path}
      onchange={(value) => (chosenPath = value)}
    />
    <NumberField
      label="Path number"
      help="As numbered in an exported path file."
      integer
      min={1}
      max={paths}
      value={path + 1}
      onchange={(number) => (chosenPath = number - 1)}
    />
  </div>
  {#if failure}<Notice tone="fail">{failure}</Notice>{/if}
  {#if traced}
    {@const { trace } = traced}
    {@const fund = trace.sheet.columns.find(isFund)}
    {@const indexFactor = valuesOf(trace.sheet, '@indexFactor').at(-1)!}
    {@const series = traceSeries(trace.sheet)}
    {@const today = todaysLevel(result, study)}
    <FigureRow>
      <Figure
        primary
        label="Loss on this policy"
        value={amount(trace.loss)}
        note="For {counted(trace.policy.count, 'policy', 'policies')}"
      />
      {#if fund}
        {@const closing = valuesOf(trace.sheet, fund.key).at(-1)!}
        <Figure
          label="Fund at the end"
          value={amount(closing, Math.max(closing, trace.policy.fund))}
          note="From {amount(trace.policy.fund, trace.policy.fund || closing)} today"
        />{/if}
      <Figure
        label="Index at the end"
        value={levelText(indexFactor, today)}
        note={today ? `${percent(indexFactor, 1)} of today’s level` : 'Of today’s level'}
      />
    </FigureRow>
    <Chart
      label={chartLabel(`Policy ${trace.policy.id} on path ${whole(trace.path + 1)}`, result)}
      {series}
      x={{ title: 'Years from today' }}
      y={{
        ...amountAxis(fund ? 'For one policy' : 'Amount'),
        min: series.some(({ y }) => Array.from(y).some((value) => value! < 0)) ? undefined : 0,
      }}
      height={210}
    />
  {:else if !failure && !status.stale}
    <Progress label="Projecting the policy" />
  {/if}
</Panel>
{#if traced}<TraceSheet trace={traced.trace} status={panel} />{/if}
