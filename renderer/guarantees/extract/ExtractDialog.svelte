<!--
  The import dialog for a policy file. It previews the first policies, and imports only with the choices just previewed.
-->
<script lang="ts">
  import { onMount } from 'svelte';
  import { counted, whole } from '../../../core/runtime/format.ts';
  import { given } from '../../../core/study/words/policy.ts';
  import {
    Button,
    Checkbox,
    DataTable,
    Dialog,
    Notice,
    Progress,
    trackInvalidFields,
    WarningList,
  } from '../../components/index.ts';
  import { TableDrop } from '../../import/index.ts';
  import QuestionChoice from '../../import/QuestionChoice.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { headingsOf } from '../book/cells.ts';
  import { policyColumns } from '../book/columns.ts';
  import { rowsOf } from '../book/rows.ts';
  import SettingFields from '../setting/SettingFields.svelte';
  import FormatFields from './FormatFields.svelte';
  import type { ExtractIntake } from './intake.svelte.ts';
  import { Mapper } from './mapper.svelte.ts';
  import MappingTable from './MappingTable.svelte';

  const POLICIES_SHOWN = 3;

  let { file: opened, choices, onclose }: NonNullable<ExtractIntake['step']> & { onclose: () => void } = $props();
  const workbench = useWorkbench();
  const mapper = new Mapper(workbench);
  const invalid = trackInvalidFields();
  onMount(() => {
    if (opened) void mapper.open(opened, choices);
    return () => mapper.clear();
  });

  const { file, preview, problem, last } = $derived(mapper);
  const book = $derived(preview?.book);
  const rows = $derived(rowsOf(book?.policies.slice(0, POLICIES_SHOWN) ?? []));
  const columns = $derived(policyColumns(rows, headingsOf(rows, workbench.study.products)));
  const isReady = $derived(mapper.isReady && invalid.size === 0);
  // The rest of the message tells how to answer in a study file.
  const cause = $derived(problem?.message.split(/ Its headings are| It has no headings, and/)[0]);
  const totals = $derived.by(() => {
    if (!book) return '';
    const { total, currency } = book.checks;
    const fund = [currency, whole(total.amounts.fund)].filter(Boolean).join(' ');
    return `${counted(total.rows, 'row')}, ${given(total.count)} ${total.count === 1 ? 'policy' : 'policies'}, fund ${fund}`;
  });

  let warningList: HTMLElement | undefined = $state();

  function submit(): void {
    if (!isReady) return;
    const close = onclose;
    mapper.use();
    close();
  }
</script>

<Dialog
  title={file ? `Import policies: ${file.name}` : 'Import policies'}
  size={preview ? 'large' : 'medium'}
  {onclose}
  onsubmit={submit}
>
  <div class:mapped={preview}>
    {#if preview}
      <div class="setting">
        <SettingFields setting={mapper.setting} {problem} brief onchange={(changes) => mapper.changeSetting(changes)} />
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls by keyboard) -->
      <div class="mapping stack" role="group" aria-label="Fields and their columns" tabindex="0">
        {#if mapper.recalledFrom}
          <Notice tone="info">
            The headings are those of {mapper.recalledFrom}, so its mapping is used.
            {#snippet actions()}<Button onclick={() => mapper.startAfresh()}>Start afresh</Button>{/snippet}
          </Notice>
        {/if}
        {#if preview.columns.length > 0}<MappingTable {mapper} {preview} />{/if}
        <FormatFields {mapper} {preview} />
        {#if last}
          <Checkbox
            label="Compare with the last extract, {'file' in last ? last.file : last.name}"
            help={last.valuationDate && last.valuationDate === mapper.setting.valuationDate
              ? 'It had this same valuation date. Check that the date has been moved on.'
              : undefined}
            value={mapper.choices.previous !== undefined}
            onchange={(compares) => mapper.choose('previous', compares ? last : undefined)}
          />
        {/if}
      </div>
    {/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls by keyboard) -->
    <div
      class="outcome stack"
      class:below={preview}
      role="group"
      aria-label="What the file gives"
      tabindex={preview ? 0 : undefined}
    >
      {#if problem && !problem.question}<Notice tone="fail">{cause}</Notice>{/if}
      {#if problem?.question}
        {@const { question, message } = problem}
        {#key question}<QuestionChoice
            {question}
            {message}
            onanswer={(value) => mapper.choose(question.option, value)}
          />{/key}
      {/if}
      {#if book}
        {#if book.problems.length > 0}
          {@const [{ row, column, reason }] = book.problems}
          <Notice tone="warn">
            {book.badRows > 0 ? `${whole(book.badRows)} of the ${counted(book.sourceRows, 'row')}` : 'The file'} cannot be
            valued. Row {row}, {column}: {reason}
          </Notice>
        {/if}
        {#if rows.length > 0}
          <h3 class="eyebrow">The first policies, as they will be valued</h3>
          <DataTable label="The first policies" {columns} {rows} />
        {/if}
        <div bind:this={warningList}><WarningList warnings={book.warnings} /></div>
      {:else if !preview && mapper.busy}
        <Progress label="Reading the file" />
      {:else if !preview}
        <TableDrop kind="policies" onfile={(picked) => mapper.open(picked)} />
      {/if}
    </div>
  </div>
  {#snippet actions()}
    {#if preview}<Button variant="quiet" icon="open" onclick={() => mapper.clear()}>Use another file</Button>{/if}
    <span class="note push" role="status">{preview && mapper.busy ? 'Reading…' : totals}</span>
    {#if book?.warnings.length}
      <Button variant="quiet" icon="warning" onclick={() => warningList?.scrollIntoView({ block: 'nearest' })}>
        {counted(book.warnings.length, 'warning')}
      </Button>
    {/if}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isReady}>Import</Button>
  {/snippet}
</Dialog>

<style>
  .setting {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr));
    align-items: start;
    gap: 0.25rem 2rem;
  }
  /* A fixed height, so that no field moves from under the pointer when the preview changes. */
  .mapped {
    display: flex;
    flex-direction: column;
    gap: 0.625rem;
    height: max(22rem, 100vh - 13.5rem);
  }
  .mapping {
    position: relative;
    flex: 1;
    overflow: auto;
  }
  .below {
    position: relative;
    max-height: 40%;
    padding-top: 0.625rem;
    border-top: 1px solid var(--edge);
    overflow: auto;
  }
  .mapping > :global(*),
  .below > :global(*) {
    flex-shrink: 0;
  }
</style>
