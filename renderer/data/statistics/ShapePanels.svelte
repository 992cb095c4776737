<script lang="ts">
  import { fixed } from '../../../core/runtime/format.ts';
  import type { DataView, DescribedSeries } from '../../../core/study/data/views.ts';
  import { Correlogram, HistogramChart, QqChart } from '../../charts/index.ts';
  import { binEdges, titled, UNITS } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';

  let { view, shown }: { view: DataView; shown: DescribedSeries } = $props();
  const { histogram, qq } = $derived(shown.charts);
  const unit = $derived(UNITS[shown.unit]);
  const named = (chart: string, { label }: DescribedSeries): string =>
    titled(`${chart} of ${label.toLowerCase()}`, view);
  // Returns and their squares are read side by side: the second shows the clustering that the first hides.
  const correlated = $derived(shown.unit === 'annual percent' ? [shown] : view.series.slice(0, 2));
</script>

{#if histogram}
  <DataPanel half title="Histogram" subtitle={titled(`${shown.label} against the normal`, view)}>
    <HistogramChart
      label={named('Histogram', shown)}
      edges={binEdges(histogram)}
      heights={histogram.counts}
      curve={{ label: 'Normal', x: histogram.centres, y: histogram.normalCounts }}
      x={{ title: `${shown.label} (${unit})` }}
      y={{ title: 'Observations', detail: (count) => fixed(count, Number.isInteger(count) ? 0 : 1) }}
      height={210}
      zoom
    />
  </DataPanel>
{/if}
{#if qq}
  <DataPanel half title="QQ plot" subtitle={titled('A normal series lies on the line', view)}>
    <QqChart
      label={named('QQ plot', shown)}
      theoretical={qq.map(({ theoretical }) => theoretical)}
      sample={qq.map(({ observed }) => observed)}
      xTitle="Normal quantile ({unit})"
      yTitle="Observed ({unit})"
      height={210}
    />
  </DataPanel>
{/if}
{#each correlated as series (series.key)}
  {@const { correlogram } = series.charts}
  {#if correlogram}
    <DataPanel half={correlated.length > 1} title="Correlogram" subtitle={titled(series.label, view)}>
      <Correlogram
        label={named('Correlogram', series)}
        correlations={correlogram.autocorrelations}
        bound={correlogram.band}
        height={170}
      />
    </DataPanel>
  {/if}
{/each}
