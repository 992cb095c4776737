<script lang="ts">
  import { checksReport, totalsReport } from '../../../core/study/reports/book.ts';
  import { amountAxis, Chart, yearAxis } from '../../charts/index.ts';
  import { Panel, Progress, Tabs } from '../../components/index.ts';
  import { ReadingLines } from '../../import/index.ts';
  import ReportView from '../../results/ReportView.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import BookTable from './BookTable.svelte';
  import { maturityBars } from './charts.ts';
  import type { BookEditor } from './editor.svelte.ts';
  import LongRun from './LongRun.svelte';

  type Tab = 'policies' | 'checks' | 'reading';

  let { editor, faulty }: { editor: BookEditor; faulty?: number } = $props();
  const workbench = useWorkbench();
  const { book } = workbench;
  const { rows, file, read } = $derived(editor);
  const checked = $derived(file ? read : book.problem ? undefined : book.value);
  const status = $derived({ stale: book.stale, busy: book.busy });
  const tabs: { value: Tab; label: string }[] = $derived([
    { value: 'policies', label: 'Policies' },
    { value: 'checks', label: checked?.checks.previous ? 'Checks, and the last extract' : 'Checks' },
    ...(checked?.reading ? [{ value: 'reading' as const, label: 'How the file was read' }] : []),
  ]);
  let wanted = $state<Tab>('policies');
  const tab = $derived(checked && tabs.some(({ value }) => value === wanted) ? wanted : 'policies');
</script>

{#if checked}
  <LongRun policies={checked.policies} />
  {#if rows.length > 0}<ReportView report={totalsReport(checked.checks, checked.sourceRows)} {status} />{/if}
  <Tabs label="Views of the book" options={tabs} value={tab} onchange={(value) => (wanted = value)} />
{/if}
{#if checked && tab === 'checks'}
  {@const series = maturityBars(checked.policies, workbench.study.projection.tradingDaysPerYear)}
  <ReportView report={checksReport(checked.checks)} {status} />
  <Panel title="Funds and guarantees, by when the term ends" half {...status}>
    <Chart
      label="Funds and guarantees by the year in which the term ends"
      {series}
      x={yearAxis(series[0]?.x.length ?? 0)}
      y={amountAxis('Amount today')}
      height={170}
    />
  </Panel>
{:else if checked?.reading && tab === 'reading'}
  <Panel title="How {checked.reading.file} was read" help="policy-files" {...status}>
    <ReadingLines lines={checked.reading.lines} />
  </Panel>
{:else if rows.length > 0}
  <!-- Rows read from a file can be out of date. Rows held in the study cannot. -->
  <BookTable
    currency={checked?.checks.currency}
    {editor}
    {faulty}
    status={file ? status : { stale: false, busy: false }}
  />
{:else if !read && !book.problem}
  <Progress label="Reading the policies" />
{/if}
