<script lang="ts">
  import { counted, fixed, percent, whole } from '../../../core/runtime/format.ts';
  import type { DataView } from '../../../core/study/data/views.ts';
  import { Chart } from '../../charts/index.ts';
  import { Button, Checkbox, Figure, FigureRow, Notice, WarningList } from '../../components/index.ts';
  import { FREQUENCIES } from '../../import/index.ts';
  import ProblemNotice from '../../shell/ProblemNotice.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { isNote } from '../../warnings/homes.ts';
  import { line, titled } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';
  import type { Intake } from '../intake.svelte.ts';
  import { annualVolatilityOf } from '../statistics.ts';
  import FrequencyNotice from './FrequencyNotice.svelte';

  let { view, intake, onreport }: { view: DataView; intake: Intake; onreport: () => void } = $props();
  const workbench = useWorkbench();
  const { data, reserve } = workbench;
  const { summary } = $derived(view);
  const study = $derived(data.study!);
  const { tradingDaysPerYear } = $derived(study.projection);
  const isDaily = $derived(summary.frequency === 'daily');
  const findings = $derived(view.priceWarnings.filter(({ code }) => code !== 'synthetic-data' && code !== 'not-daily'));
  const step = $derived(summary.frequency === 'mixed' ? 'Price-to-price' : FREQUENCIES[summary.frequency]);
  const returnsTitle = $derived(titled(`${step} ${study.data?.returns} returns`, view));
  const pricesTitle = $derived(titled('Closes', view));
  let log = $state(false);
</script>

{#if !data.problem}
  {#if !isDaily}
    <FrequencyNotice {view} />
  {:else if reserve.problem?.field?.startsWith('data')}
    <ProblemNotice of={reserve} />
  {/if}
  {#if intake.appended && intake.appended.hash === workbench.document.draft.inputs[summary.file]}
    <WarningList warnings={intake.appended.warnings} />
  {/if}
  {#if findings.length > 0}
    <Notice tone={findings.every(isNote) ? 'neutral' : 'warn'}>
      The checks of these prices have {counted(findings.length, 'finding')}.
      {#snippet actions()}<Button onclick={onreport}>Quality report</Button>{/snippet}
    </Notice>
  {/if}
{/if}

<DataPanel title={titled('History', view)} subtitle="{summary.firstDate} to {summary.lastDate}">
  <FigureRow>
    <Figure primary label="Last close" value={fixed(summary.lastClose)} note="on {summary.lastDate}" />
    <Figure
      label="Prices used"
      value={whole(summary.prices)}
      note="{FREQUENCIES[summary.frequency]}, over {fixed(summary.years, 1)} years"
    />
    <Figure
      label="Growth"
      value={percent(summary.annualReturn, 2)}
      note={isDaily ? `a year of ${tradingDaysPerYear} days, compounded` : 'a year, compounded'}
    />
    <Figure
      label="Volatility"
      value={percent(annualVolatilityOf(view, tradingDaysPerYear), 1)}
      note="a year, over the period"
    />
  </FigureRow>
</DataPanel>

<DataPanel title={pricesTitle}>
  {#snippet actions()}<Checkbox label="Log scale" value={log} onchange={(value) => (log = value)} />{/snippet}
  <Chart
    label={pricesTitle}
    series={[line('Close', view.prices)]}
    x={{ title: 'Date' }}
    y={{ title: 'Close', log, detail: (price) => fixed(price) }}
    zoom
  />
</DataPanel>

<DataPanel title={returnsTitle} help="methods/measures#returns">
  <Chart
    label={returnsTitle}
    series={[{ ...line('Return', view.series[0].series), width: 0.8 }]}
    x={{ title: 'Date' }}
    y={{ title: 'Return (%)', detail: (value) => `${fixed(value)}%` }}
    height={200}
    zoom
  />
</DataPanel>
