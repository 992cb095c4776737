<script lang="ts">
  import { counted } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { CalibrationLimit } from '../../../core/validation/types.ts';
  import {
    Button,
    type Column,
    DataTable,
    Dialog,
    MenuButton,
    Notice,
    NumberField,
    TextField,
    trackInvalidFields,
  } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { copyOf, faultsOf, MOST_LIMITS, type OwnTable } from './own-table.ts';
  import { pastedLimits } from './paste.ts';

  const FIRST_LIMIT = { years: 1, percentile: 0.025, limit: 0.78 };

  /** `from` is the user's own table, or the kind of built-in table to start from. */
  let { from, onclose }: { from: OwnTable | string; onclose: () => void } = $props();
  const workbench = useWorkbench();
  const invalid = trackInvalidFields();
  const last = workbench.analyses.calibration.value;
  const starts = [
    ...workbench.startup.calibrationTables,
    ...(last?.table.kind === 'history' ? [{ description: last.table, limits: last.points, moments: [] }] : []),
  ];
  type Start = (typeof starts)[number];

  // svelte-ignore state_referenced_locally (the dialog edits a copy)
  const given = from;
  const first = starts.find(({ description }) => description.kind === given);
  let start: Start | undefined = $state.raw(first);
  let table: OwnTable = $state(
    typeof given !== 'string'
      ? structuredClone(given)
      : first
        ? copyOf(first.description, first.limits)
        : { points: [{ ...FIRST_LIMIT }] },
  );
  const isSound = $derived(
    invalid.size === 0 &&
      table.points.length > 0 &&
      table.points.every((point) => !Object.keys(faultsOf(point)).length),
  );
  const items = [
    ...starts.map((each) => ({
      label: each.description.name,
      onselect: () => ([start, table] = [each, copyOf(each.description, each.limits)]),
    })),
    { label: 'An empty table', onselect: () => ([start, table] = [undefined, { points: [] }]) },
  ];

  const rowOf = (point: CalibrationLimit): string => `row ${table.points.indexOf(point) + 1}`;
  const columns: Column<CalibrationLimit>[] = [
    { label: 'Horizon', unit: 'years', value: ({ years }) => years, cell: horizonCell },
    { label: 'Percentile', value: ({ percentile }) => percentile, cell: percentileCell },
    { label: 'Must be', value: ({ percentile }) => (percentile < 0.5 ? 'At most' : 'At least') },
    { label: 'Factor', value: ({ limit }) => limit, cell: limitCell },
    { label: 'Remove', value: () => '', cell: removeCell, controls: true },
  ];

  let pasted: { tone: 'pass' | 'fail'; message: string } | undefined = $state.raw();

  /** Pasting several cells replaces the table, wherever the focus is. A single cell goes into its field as usual. */
  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (event.target instanceof HTMLInputElement && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const limits = pastedLimits(text);
    if ('problem' in limits) {
      pasted = { tone: 'fail', message: `Nothing was pasted. ${limits.problem}` };
      return;
    }
    const isCopy = start && table.name === copyOf(start.description, []).name;
    [start, table] = [undefined, { name: isCopy ? undefined : table.name, points: limits.value }];
    pasted = { tone: 'pass', message: `Pasted ${counted(limits.value.length, 'limit')}. Check them below.` };
  }

  function save(): void {
    if (!isSound) return;
    const { name, points } = $state.snapshot(table);
    workbench.configure('calibration', { table: { ...(name?.trim() && { name: name.trim() }), points } });
    onclose();
  }
</script>

{#snippet horizonCell(point: CalibrationLimit)}
  <NumberField
    label="Horizon, {rowOf(point)}"
    hideLabel
    above={0}
    max={LIMITS.termMonths / 12}
    value={point.years}
    error={faultsOf(point).years}
    onchange={(years) => (point.years = years)}
  />
{/snippet}
{#snippet percentileCell(point: CalibrationLimit)}
  <NumberField
    label="Percentile, {rowOf(point)}"
    hideLabel
    percent
    above={0}
    below={1}
    value={point.percentile}
    error={faultsOf(point).percentile}
    onchange={(percentile) => (point.percentile = percentile)}
  />
{/snippet}
{#snippet limitCell(point: CalibrationLimit)}
  <NumberField
    label="Factor, {rowOf(point)}"
    hideLabel
    above={0}
    step={0.01}
    value={point.limit}
    onchange={(limit) => (point.limit = limit)}
  />
{/snippet}
{#snippet removeCell(point: CalibrationLimit)}
  <Button
    icon="delete"
    label="Remove {rowOf(point)}"
    onclick={() => table.points.splice(table.points.indexOf(point), 1)}
  />
{/snippet}

<svelte:document onpaste={paste} />

<Dialog title="Your own calibration table" size="medium" {onclose} onsubmit={save}>
  <TextField
    label="Name of the table"
    value={table.name ?? ''}
    maxlength={LIMITS.nameLength}
    help="Each row limits what 1 grows to, with dividends: a fall of 22% is a factor of 0.78."
    onchange={(name) => (table.name = name)}
  />
  {#if start?.description.caveat}
    <Notice tone="warn">
      {start.description.caveat}
      {#if start.moments.length > 0}Its conditions on the mean and the deviation are not copied.{/if}
    </Notice>
  {/if}
  <div class="row">
    <Button
      icon="add"
      disabled={table.points.length >= MOST_LIMITS}
      onclick={() => table.points.unshift({ ...(table.points[0] ?? FIRST_LIMIT) })}
    >
      Add a limit
    </Button>
    <MenuButton label="Start again from" {items} />
    <span class="note">Or copy a table in Excel, and paste it here.</span>
  </div>
  {#if pasted}<Notice tone={pasted.tone}>{pasted.message}</Notice>{/if}
  <DataTable
    label="Limits"
    {columns}
    rows={table.points}
    key={(point) => point}
    pageSize={MOST_LIMITS}
    empty="Add a limit."
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isSound}>Use this table</Button>
  {/snippet}
</Dialog>
