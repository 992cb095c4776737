<script lang="ts">
  import type { DroppedRow, Gap } from '../../../core/import/types.ts';
  import { fixed, whole } from '../../../core/runtime/format.ts';
  import type { DataView } from '../../../core/study/data/views.ts';
  import { Chart } from '../../charts/index.ts';
  import { type Column, DataTable, Figure, FigureRow, KeyValues } from '../../components/index.ts';
  import ScreenWarnings from '../../warnings/ScreenWarnings.svelte';
  import { columnLabel, FREQUENCIES, skippedNote, SkippedTable } from '../../import/index.ts';
  import { qualitySeries, titled } from '../charts.ts';
  import DataPanel from '../DataPanel.svelte';
  import SpikeTable from './SpikeTable.svelte';

  const REASONS = { 'carried-forward': 'Carried forward', spike: 'Spike', chosen: 'Chosen' };
  const GAP_COLUMNS: Column<Gap>[] = [
    { label: 'From', value: ({ from }) => from },
    { label: 'To', value: ({ to }) => to },
    { label: 'Calendar days', value: ({ calendarDays }) => calendarDays, format: (days) => whole(days) },
  ];
  const DROPPED_COLUMNS: Column<DroppedRow>[] = [
    { label: 'Date', value: ({ date }) => date },
    { label: 'Row', value: ({ row }) => row, format: (row) => String(row) },
    { label: 'Price', value: ({ value }) => value, format: (price) => fixed(price) },
    { label: 'Reason', value: ({ reason }) => REASONS[reason] },
  ];

  let { view, place }: { view: DataView; place: number } = $props();
  const index = $derived(view.otherIndices[place - 1] ?? view);
  const { summary, quality, layout, dropped } = $derived(index);
  const { gaps, spikes, carriedForward } = $derived(quality);

  const unused = $derived(quality.rows - dropped.length - summary.prices);
  const chartTitle = $derived(titled('Prices, spikes and dropped rows', index));
  const found = (count: number): string => (count > 0 ? whole(count) : 'None');
  const listed = (shown: number, count: number): string => (shown < count ? `: ${shown} of ${whole(count)}` : '');
  const checks = $derived([
    {
      label: 'Frequency',
      value: FREQUENCIES[quality.frequency],
      note: quality.dailyFrom ? `Daily from ${quality.dailyFrom}` : undefined,
    },
    { label: 'Gaps longer than a holiday', value: found(gaps.count) },
    { label: 'Duplicate dates, merged', value: found(quality.duplicates) },
    { label: 'Carried forward at weekends', value: found(carriedForward.weekends) },
    { label: 'Carried forward on weekdays', value: found(carriedForward.weekdays) },
    { label: 'Spikes', value: found(spikes.count) },
  ]);
  const reading = $derived([
    layout.sheet
      ? { label: 'Sheet', value: layout.sheet }
      : { label: 'Encoding', value: layout.encoding?.toUpperCase() ?? '' },
    { label: 'Dates', value: columnLabel(layout.dateColumn) },
    { label: 'Date format', value: layout.dateFormat },
    { label: 'Prices', value: columnLabel(layout.column), note: layout.ticker ?? undefined },
    { label: 'Decimal mark', value: layout.decimal === 'point' ? 'Point' : 'Comma' },
    { label: 'Order', value: `${layout.newestFirst ? 'Newest' : 'Oldest'} first, from row ${layout.firstDataRow}` },
  ]);
</script>

<DataPanel
  title={titled('From the file to the study', index)}
  subtitle="{summary.file}, {quality.first.date} to {quality.last.date}"
>
  <FigureRow>
    <Figure label="Rows read" value={whole(quality.rows)} note={skippedNote(quality)} />
    <Figure
      label="Left out"
      value={whole(unused)}
      note={quality.frequency === 'intraday'
        ? 'not a close in the period'
        : view.otherIndices.length > 0
          ? 'outside the shared dates'
          : 'outside the period'}
    />
    <Figure label="Dropped" value={whole(dropped.length)} note="within the period" />
    <Figure primary label="Prices used" value={whole(summary.prices)} note="from {summary.firstDate}" />
  </FigureRow>
</DataPanel>
<ScreenWarnings index={place} warnings={index.priceWarnings.filter(({ code }) => code !== 'synthetic-data')} />
{#if spikes.count > 0 || dropped.some(({ reason }) => reason !== 'carried-forward')}
  <DataPanel title={chartTitle}>
    <Chart
      label={chartTitle}
      series={qualitySeries(index)}
      x={{ title: 'Date' }}
      y={{ title: 'Close (log scale)', log: true, detail: (price) => fixed(price) }}
      zoom
    />
  </DataPanel>
{/if}
{#if spikes.count > 0}
  <DataPanel
    title="Spikes"
    subtitle="Far from both neighbours, which are close to each other{listed(spikes.list.length, spikes.count)}"
  >
    <SpikeTable spikes={spikes.list} {place} />
  </DataPanel>
{/if}
<DataPanel half title="Checks" subtitle="On the whole file"><KeyValues items={checks} /></DataPanel>
<DataPanel half title="Reading" subtitle="How the file was understood"><KeyValues items={reading} /></DataPanel>
{#if quality.skipped.length > 0}
  <DataPanel title="Skipped rows" subtitle="Numbered as in Excel"><SkippedTable skipped={quality.skipped} /></DataPanel>
{/if}
{#if gaps.count > 0}
  <DataPanel half={dropped.length > 0} title="Gaps" subtitle="Longest first{listed(gaps.longest.length, gaps.count)}">
    <DataTable label="Gaps" columns={GAP_COLUMNS} rows={gaps.longest} pageSize={10} />
  </DataPanel>
{/if}
{#if dropped.length > 0}
  <DataPanel half={gaps.count > 0} title="Dropped rows" subtitle="Within the period">
    <DataTable label="Dropped rows" columns={DROPPED_COLUMNS} rows={dropped} pageSize={10} sortable />
  </DataPanel>
{/if}
