<script lang="ts">
  import { fixed, percent, pValue, whole } from '../../../core/runtime/format.ts';
  import { capitalised } from '../../../core/study/words/model.ts';
  import { BACKTEST_METHOD_NAMES } from '../../../core/study/words/validation.ts';
  import type { BacktestRow, TrafficLight } from '../../../core/validation/types.ts';
  import { Badge, type Column, DataTable, Panel, Segmented, type Tone } from '../../components/index.ts';
  import { type ShownTest, TESTS } from '../tests.ts';

  type Row = BacktestRow & { model: string };

  const LIGHTS: Record<TrafficLight, Tone> = { green: 'pass', yellow: 'warn', red: 'fail' };
  const QUESTIONS = {
    count: { label: 'Count', asks: 'Is the number of exceptions right?' },
    timing: { label: 'Timing', asks: 'Does one exception make the next day’s likelier?' },
    depth: { label: 'Depth', asks: 'Were the exceptions deeper than the expected shortfall?' },
  };
  type Question = keyof typeof QUESTIONS;
  const OPTIONS = (Object.keys(QUESTIONS) as Question[]).map((value) => ({ value, label: QUESTIONS[value].label }));

  let { result, status, mark, names }: ShownTest<'backtest'> & { names: string[] } = $props();
  let question: Question = $state('count');
  const rows: Row[] = $derived([
    ...result.rows.map((row) => ({ ...row, model: names[0] })),
    ...result.models.slice(1).flatMap((model, place) => model.rows.map((row) => ({ ...row, model: names[place + 1] }))),
  ]);

  const figure = (group: string, label: string, value: Column<Row>['value'], decimals = 2): Column<Row> => ({
    group,
    label,
    value,
    format: (number) => fixed(number, decimals),
  });
  const chance = (group: string, label: string, value: Column<Row>['value']): Column<Row> => ({
    group,
    label,
    value,
    format: (p) => pValue(p),
  });
  const inPercent = (label: string, value: Column<Row>['value']): Column<Row> => ({
    ...figure('Mean on exception days', label, value),
    unit: '%',
  });

  /** Named only where there are several. The historical method has none. */
  const modelOf = (row: Row): string => (names.length > 1 && row.method !== 'historical' ? row.model : '');
  const subject: Column<Row>[] = $derived([
    {
      label: 'Method',
      value: (row) => [BACKTEST_METHOD_NAMES[row.method], modelOf(row)].filter(Boolean).join(': '),
      cell: method,
      wrap: names.length > 1,
    },
    { label: 'Level', value: (row) => row.confidence, format: (level) => percent(level) },
  ]);
  const verdicts: Column<Row>[] = [
    { label: 'Exceptions', value: (row) => row.exceptions, format: (count) => whole(count) },
    { label: 'Traffic light', value: (row) => capitalised(row.trafficLight), cell: light },
    { label: 'Verdict', value: (row) => `${row.passed ? 'Pass' : 'Fail'}. ${row.verdict}`, cell: outcome, wrap: true },
  ];
  const tests: Record<Question, Column<Row>[]> = {
    count: [
      figure('Exceptions', 'Seen', (row) => row.exceptions, 0),
      figure('Exceptions', 'Expected', (row) => row.expectedExceptions, 1),
      {
        group: 'Exceptions',
        label: 'Accepted',
        value: ({ acceptanceRange: { low, high } }) => `${fixed(Math.max(0, low), 1)} to ${fixed(high, 1)}`,
      },
      chance('Binomial p-value', 'Normal', (row) => row.binomialP),
      chance('Binomial p-value', 'Exact', (row) => row.exactBinomialP),
      figure('Kupiec', 'Statistic', (row) => row.kupiecStatistic),
      chance('Kupiec', 'p-value', (row) => row.kupiecP),
    ],
    timing: [
      { label: 'On successive days', value: (row) => row.consecutiveExceptions, format: (count) => whole(count) },
      figure('Christoffersen independence', 'Statistic', (row) => row.independenceStatistic),
      chance('Christoffersen independence', 'p-value', (row) => row.independenceP),
      figure('Christoffersen joint', 'Statistic', (row) => row.jointStatistic),
      chance('Christoffersen joint', 'p-value', (row) => row.jointP),
    ],
    depth: [
      inPercent('Return', (row) => row.meanExceptionReturn),
      inPercent('Expected shortfall', (row) => row.meanExpectedShortfall),
      figure('Shortfall test', 'Statistic', (row) => row.shortfallStatistic),
      chance('Shortfall test', 'p-value', (row) => row.shortfallP),
    ],
  };
</script>

{#snippet light({ trafficLight }: Row)}<Badge tone={LIGHTS[trafficLight]}>{capitalised(trafficLight)}</Badge>{/snippet}
{#snippet outcome({ passed, verdict }: Row)}
  <Badge tone={passed ? 'pass' : 'fail'}>{passed ? 'Pass' : 'Fail'}</Badge> {verdict}
{/snippet}
{#snippet method(row: Row)}
  {BACKTEST_METHOD_NAMES[row.method]}
  <p class="note">{modelOf(row)}</p>
{/snippet}

<Panel
  title="Verdicts"
  subtitle={mark(
    'The light looks only for too many exceptions. A pass needs their count, timing and depth to be right',
  )}
  {...status}
>
  <DataTable label="Backtest verdicts" columns={[...subject, ...verdicts]} {rows} tall />
</Panel>
<Panel
  title="Tests"
  subtitle="{QUESTIONS[question].asks} A p-value below 0.05 counts against the VaR"
  help={TESTS.backtest.help}
  {...status}
>
  {#snippet actions()}
    <Segmented label="Tests shown" hideLabel options={OPTIONS} value={question} onchange={(to) => (question = to)} />
  {/snippet}
  <DataTable label="Backtest statistics" columns={[...subject, ...tests[question]]} {rows} tall />
</Panel>
