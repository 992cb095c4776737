<script lang="ts">
  import { amount, fixed, percent, whole } from '../../../core/runtime/format.ts';
  import type { LeagueRow } from '../../../core/study/result.ts';
  import { fileReferences } from '../../../core/study/schema.ts';
  import { Badge, Button, type Column, DataTable } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { isStudyModel, withModel } from '../edits.ts';
  import { reserveAt } from './spread.ts';

  /** `level` is absent where no model has a reserve. */
  let { label, rows, level }: { label: string; rows: LeagueRow[]; level?: number } = $props();
  const workbench = useWorkbench();
  const { document, startup } = workbench;
  const isInUse = ({ model }: LeagueRow): boolean => isStudyModel(workbench.study, model);
  const hasItsFiles = ({ model }: LeagueRow): boolean =>
    fileReferences({ model }).every(({ file }) => Object.hasOwn(document.draft.inputs, file));

  function reserveColumns(confidence: number): Column<LeagueRow>[] {
    const largest = Math.max(...rows.map((row) => reserveAt(row, confidence)?.cte.value ?? 0));
    const shared = { group: `At ${percent(confidence)}`, format: (value: number) => amount(value, largest) };
    return [
      { ...shared, label: 'Reserve', value: (row) => reserveAt(row, confidence)?.quantile.value },
      { ...shared, label: 'CTE', value: (row) => reserveAt(row, confidence)?.cte.value },
    ];
  }

  const tenths = (value: number): string => fixed(value, 1);
  const columns: Column<LeagueRow>[] = $derived([
    { label: 'Model', value: ({ name }) => name, cell: named, wrap: true },
    { label: 'AIC', group: 'Rank', value: ({ aicRank }) => aicRank, format: (rank) => whole(rank) },
    { label: 'BIC', group: 'Rank', value: ({ bicRank }) => bicRank, format: (rank) => whole(rank) },
    ...(level === undefined ? [] : reserveColumns(level)),
    { label: 'Use', value: () => '', cell: use, controls: true },
    { label: 'Log-likelihood', group: 'Fit', value: ({ fit }) => fit?.logLikelihood, format: tenths },
    { label: 'AIC', group: 'Fit', value: ({ fit }) => fit?.aic, format: tenths },
    { label: 'BIC', group: 'Fit', value: ({ fit }) => fit?.bic, format: tenths },
  ]);

  function adopt({ name, model }: LeagueRow): void {
    document.update((study) => withModel(study, model, startup.presets));
    workbench.offerUndo(`The study now uses ${name}.`);
  }
</script>

{#snippet named({ name, fit, problem, warnings }: LeagueRow)}
  {name}
  {#if !fit}
    <Badge tone="fail">No fit</Badge>
  {:else if !fit.converged}
    <Badge tone="fail">Did not converge</Badge>
  {:else if problem}
    <Badge tone="warn">No reserve</Badge>
  {:else if warnings.length > 0}
    <Badge tone="warn">Warning</Badge>
  {/if}
{/snippet}
{#snippet use(row: LeagueRow)}
  {#if isInUse(row)}
    <Badge tone="info" icon="check">In use</Badge>
  {:else if row.fit && hasItsFiles(row)}
    <Button variant="quiet" aria-label="Use this model: {row.name}" onclick={() => adopt(row)}>Use this model</Button>
  {/if}
{/snippet}

<DataTable {label} {columns} {rows} highlight={isInUse} sortable tall />
