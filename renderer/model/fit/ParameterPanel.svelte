<script lang="ts">
  import type { ParameterRow } from '../../../core/models/diagnostics.ts';
  import { fixed, pValue, significant } from '../../../core/runtime/format.ts';
  import { Badge, type Column, DataTable, Panel } from '../../components/index.ts';
  import { equationsOf, parametersOf } from '../parameters.ts';
  import type { ShownFit } from '../shown.ts';

  let { view, model, status }: ShownFit = $props();
  const STANDINGS = { estimated: '', 'on-bound': 'On a bound', fixed: 'Fixed', derived: 'Derived' };
  const { lines, key } = $derived(equationsOf(model));
  const described = $derived(new Map(parametersOf(model).map((parameter) => [parameter.name, parameter])));
  const isEstimated = $derived(view.fit.estimated.length > 0);
  const errorKinds = $derived(
    Object.entries(
      model.estimator === 'two-step'
        ? { hessian: 'Classical', robust: 'White' }
        : { hessian: 'Hessian', opg: 'OPG', robust: 'Robust' },
    ) as [keyof ParameterRow['standardErrors'], string][],
  );

  const toDigits =
    (digits: number) =>
    (value: number, { name }: ParameterRow): string =>
      described.get(name)?.percent ? `${significant(100 * value, digits)}%` : significant(value, digits);

  const inference: Column<ParameterRow>[] = $derived([
    ...errorKinds.map(([kind, label]) => ({
      label,
      group: 'Standard error',
      value: (row: ParameterRow) => row.standardErrors[kind],
      format: toDigits(3),
    })),
    { label: 'z', group: 'Against 0', value: (row) => row.statistic, format: (z) => fixed(z) },
    { label: 'p-value', group: 'Against 0', value: (row) => row.pValue, format: (p) => pValue(p) },
  ]);
  const columns: Column<ParameterRow>[] = $derived([
    { label: 'Parameter', value: ({ name }) => name, cell: named, wrap: true },
    { label: isEstimated ? 'Estimate' : 'Value', value: ({ value }) => value, format: toDigits(5) },
    ...(isEstimated ? inference : []),
  ]);
</script>

{#snippet named(row: ParameterRow)}
  <strong>{row.name}</strong> <span class="muted">{described.get(row.name)?.meaning}</span>
  {#if row.status !== 'estimated' && (isEstimated || row.status === 'derived')}
    <Badge tone={row.status === 'on-bound' ? 'warn' : 'neutral'}>{STANDINGS[row.status]}</Badge>
  {/if}
{/snippet}

<Panel
  title="Parameters"
  subtitle={isEstimated
    ? `The tests use ${model.estimator === 'two-step' ? 'White’s' : 'the robust'} standard error`
    : undefined}
  help="methods/models#estimators"
  {...status}
>
  <div role="group" aria-label="Equations">
    {#each lines as line (line)}
      <p>
        {#each line.split(/_\{(.*?)\}/) as piece, place (place)}
          {#if place % 2 === 1}<sub>{piece}</sub>{:else}{piece}{/if}
        {/each}
      </p>
    {/each}
    <p class="note">{key}</p>
  </div>
  <DataTable label="Parameters" {columns} rows={view.diagnostics.parameters} />
</Panel>
