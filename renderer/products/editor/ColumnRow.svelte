<script lang="ts">
  import { CASH_FLOWS } from '../../../core/products/definition.ts';
  import { CASH_FLOW_NAMES } from '../../../core/study/words/products.ts';
  import { SelectField } from '../../components/index.ts';
  import { completionsAt } from './completions.ts';
  import type { DraftColumn, Fault, ProductDraft } from './draft.svelte.ts';
  import EntryRow from './EntryRow.svelte';
  import FormulaField from './FormulaField.svelte';
  import NameFields from './NameFields.svelte';
  import { UNIT_OPTIONS } from './units.ts';

  const CASH_FLOW_OPTIONS = [
    { value: undefined, label: 'None: a working' },
    ...CASH_FLOWS.map((value) => ({ value, label: CASH_FLOW_NAMES[value] })),
  ];

  interface Props {
    draft: ProductDraft;
    column: DraftColumn;
    place: number;
    faults: Fault[];
  }

  let { draft, column, place, faults: all }: Props = $props();
  const faults = $derived(all.filter(({ field }) => field.startsWith(`columns.${place}.`)));
  const faultAt = (part: string): Fault | undefined => faults.find(({ field }) => field.endsWith(`.${part}`));
</script>

{#snippet formula(part: 'formula' | 'start', label: string, help: string)}
  <FormulaField
    {label}
    {help}
    value={column[part] ?? ''}
    fault={faultAt(part)}
    optionsAfter={(before) => completionsAt(draft.definition, place, part, before)}
    onchange={(text) => draft.change(column.id, { [part]: text })}
  />
{/snippet}

<EntryRow
  {draft}
  part="columns"
  entry={column}
  {place}
  text={column.formula}
  badge={column.cashFlow && CASH_FLOW_NAMES[column.cashFlow]}
  {faults}
>
  {@render formula('formula', 'Formula', 'As in Excel, with names for cells. Ctrl+Space lists the names.')}
  <NameFields {draft} entry={column} error={faultAt('name')?.reason} />
  <div class="columns">
    <SelectField
      label="Cash flow"
      options={CASH_FLOW_OPTIONS}
      value={column.cashFlow}
      onchange={(cashFlow) => draft.change(column.id, { cashFlow })}
    />
    <SelectField
      label="Shown as"
      options={UNIT_OPTIONS}
      value={column.unit ?? 'amount'}
      onchange={(unit) => draft.change(column.id, { unit })}
    />
  </div>
  {@render formula('start', 'Start', `What PREV(${column.name}) gives in month 1. Left empty, it is 0.`)}
</EntryRow>
