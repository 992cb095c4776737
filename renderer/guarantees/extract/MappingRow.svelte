<!-- One field beside the column, constant or formula that gives it. -->
<script lang="ts">
  import type { ExtractPreview, MappedTarget } from '../../../core/study/book/preview.ts';
  import { described } from '../../../core/study/words/policy.ts';
  import { SelectField, TextField } from '../../components/index.ts';
  import CodeFields from './CodeFields.svelte';
  import type { Mapper } from './mapper.svelte.ts';
  import { constantFormula, constantIn } from './sources.ts';

  /** These option values cannot clash with a column, since no heading starts with an equals sign. */
  const [CONSTANT, FORMULA] = ['=constant', '=formula'];

  let { mapper, target, columns }: { mapper: Mapper; target: MappedTarget; columns: ExtractPreview['columns'] } =
    $props();
  const option = $derived(`columns.${target.key}`);
  const source = $derived(mapper.answerTo(option) ?? target.source ?? '');
  let wantsFormula = $state(false);
  const way = $derived(
    !source.startsWith('=') ? source : constantIn(source) === undefined || wantsFormula ? FORMULA : CONSTANT,
  );
  const options = $derived([
    { value: '', label: 'Not given' },
    ...columns.map(({ name, letter, header }) => ({
      value: name,
      label: header ? `${letter}: ${header}` : `Column ${letter}`,
    })),
    { value: CONSTANT, label: 'The same for every row…' },
    { value: FORMULA, label: 'A formula…' },
  ]);
  // A study may call a column by its letter, or in another case.
  const chosen = $derived(options.some(({ value }) => value === way) ? way : target.source);
  const { problem } = $derived(mapper);
  const isAtFault = $derived(problem?.field === `policies.${option}` && !problem.question);
  let typed: string | undefined = $state();

  function choose(value: string): void {
    [wantsFormula, typed] = [value === FORMULA, undefined];
    const asFormula = source.startsWith('=') ? source : source ? `=[${source}]` : '=';
    mapper.choose(option, value === FORMULA ? asFormula : value === CONSTANT ? constantFormula('') : value);
  }

  function type(text: string): void {
    [wantsFormula, typed] = [way === FORMULA, text];
    mapper.choose(option, way === CONSTANT ? constantFormula(text) : `=${text.replace(/^\s*=/, '')}`, true);
  }
</script>

<tr>
  <th scope="row" title={target.field && described(target.field).help}>{target.label}</th>
  <td class="source">
    <SelectField
      label={target.label}
      hideLabel
      {options}
      value={chosen}
      error={isAtFault && !source.startsWith('=') ? 'Choose a column, a constant or a formula.' : undefined}
      onchange={choose}
    />
  </td>
  <td class="cells">
    {#if source.startsWith('=')}
      <TextField
        label="{way === CONSTANT ? 'Value' : 'Formula'} for {target.label}"
        hideLabel
        value={typed ?? (way === CONSTANT ? constantIn(source)! : source)}
        error={isAtFault && source !== '=' ? problem?.message.split(/ Its headings are/)[0] : undefined}
        help={way === FORMULA && wantsFormula
          ? 'As in Excel, with headings in square brackets: =[Units] * [Price]'
          : undefined}
        onchange={type}
      />
    {:else}
      <span class="muted">{target.cells.join(' · ')}</span>
    {/if}
  </td>
  <td>{target.values.join(' · ')}</td>
</tr>
{#if target.codes}<CodeFields {mapper} {target} codes={target.codes} />{/if}

<style>
  th,
  td {
    padding: 0.1875rem 0.75rem 0.1875rem 0;
    border-top: var(--line);
    font-weight: 400;
    font-variant-numeric: tabular-nums;
    text-align: left;
    vertical-align: baseline;
    overflow-wrap: anywhere;
  }
</style>
