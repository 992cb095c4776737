<script lang="ts">
  import type { CovarianceSummary } from '../../../core/models/covariance/types.ts';
  import type { FitSummary } from '../../../core/models/types.ts';
  import { counted, fixed, significant } from '../../../core/runtime/format.ts';
  import { COVARIANCE_NAMES } from '../../../core/study/words/assumptions.ts';
  import { modelName } from '../../../core/study/words/model.ts';
  import { Chart, HeatMatrix } from '../../charts/index.ts';
  import { type Column, DataTable, Panel, SelectField } from '../../components/index.ts';
  import ScreenWarnings from '../../warnings/ScreenWarnings.svelte';
  import { parametersOf } from '../../../core/study/words/parameters.ts';
  import type { ShownFit } from '../shown.ts';

  /** With more pairs than there are colours, the chart shows one index's pairs at a time. */
  const MOST_LINES = 6;
  const MEANINGS: Record<string, string> = {
    a: 'a: weight of the last shocks',
    b: 'b: weight of the last correlation',
  };

  let { view, model, status, mark, covariance }: ShownFit & { covariance: CovarianceSummary } = $props();
  const { indices, history } = $derived(covariance);
  const name = $derived(COVARIANCE_NAMES[covariance.kind]);
  let wanted = $state('');
  const focus = $derived(indices.includes(wanted) ? wanted : indices[0]);
  const isCrowded = $derived(history.pairs.length > MOST_LINES);
  const lines = $derived(
    history.pairs
      .filter(({ first, second }) => !isCrowded || first === focus || second === focus)
      .map(({ first, second, values }) => ({ label: `${first} and ${second}`, x: history.dates, y: values })),
  );
  const parameters = $derived(Object.entries(covariance.parameters).map(([label, value]) => ({ label, value })));

  type Row = { name: string; fit: FitSummary };
  const fitColumns: Column<Row>[] = $derived([
    { label: 'Index', value: (row) => row.name },
    ...parametersOf(model).map((parameter) => ({
      label: parameter.name,
      value: ({ fit }: Row) => fit.parameters[parameter.name],
      format: (value: number) => (parameter.percent ? `${significant(100 * value)}%` : significant(value)),
    })),
    { label: 'Persistence', value: ({ fit }) => fit.persistence, format: (value) => fixed(value, 4) },
    { label: 'Log-likelihood', value: ({ fit }) => fit.logLikelihood, format: (value) => fixed(value) },
    { label: 'Converged', value: ({ fit }) => (fit.converged ? 'Yes' : 'No') },
  ]);
</script>

<ScreenWarnings warnings={view.warnings} />
<Panel
  title="Correlation history"
  subtitle={mark(`${name}, on ${counted(covariance.observations, 'shared return')}`)}
  help="methods/several-indices#conventions"
  {...status}
>
  {#snippet actions()}
    {#if isCrowded}
      <SelectField
        label="Pairs shown"
        hideLabel
        options={indices.map((value) => ({ value, label: `Pairs with ${value}` }))}
        value={focus}
        onchange={(index) => (wanted = index)}
      />
    {/if}
  {/snippet}
  <Chart
    label={mark(`Correlation history, ${name}`)}
    series={lines}
    x={{ title: 'Date' }}
    y={{ title: 'Correlation', detail: (value) => fixed(value, 3) }}
    zoom
  />
</Panel>
<Panel
  half={indices.length < 5}
  title="Correlation matrix"
  subtitle={mark(`As known on ${history.dates.at(-1)}`)}
  {...status}
>
  <HeatMatrix
    label="Correlation matrix"
    rows={indices}
    values={covariance.correlation}
    format={(value) => fixed(value, 3)}
  />
</Panel>
<Panel
  half={indices.length < 5}
  title="Covariance parameters"
  subtitle={covariance.logLikelihood === null ? undefined : `Joint log-likelihood ${fixed(covariance.logLikelihood)}`}
  help="methods/several-indices#several-indices"
  {...status}
>
  <DataTable
    label="Covariance parameters"
    columns={[
      { label: 'Parameter', value: ({ label }) => MEANINGS[label] ?? label },
      {
        label: 'Value',
        value: ({ value }) => value,
        format: (value, row) => (row.label === 'window' ? counted(value, 'day') : significant(value)),
      },
    ]}
    rows={parameters}
  />
</Panel>
<Panel title="Each index’s fit" subtitle={modelName(model)} {...status}>
  <DataTable
    label="Fits of the indices"
    columns={fitColumns}
    rows={[{ name: indices[0], fit: view.fit }, ...view.otherFits]}
  />
</Panel>
