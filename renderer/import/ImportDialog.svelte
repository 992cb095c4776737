<!--
  The import dialog for every kind of table. It imports only with options that have just been previewed without a
  problem.
-->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { ReadOptions, TableKind } from '../../core/import/types.ts';
  import { counted } from '../../core/runtime/format.ts';
  import type { HeldFile } from '../../core/service/api.ts';
  import { Button, Dialog, Fold, Notice, Progress, SelectField, WarningList } from '../components/index.ts';
  import type { OpenedFile } from '../host/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { Importer } from './importer.svelte.ts';
  import { type MappingField, mappingFields, type OptionName } from './mapping.ts';
  import PreviewTable from './PreviewTable.svelte';
  import QuestionChoice from './QuestionChoice.svelte';
  import SkippedTable from './SkippedTable.svelte';
  import TableAccount from './TableAccount.svelte';
  import TableDrop from './TableDrop.svelte';
  import Understood from './Understood.svelte';
  import { KINDS } from './words.ts';

  interface Props {
    kind: TableKind;
    /**
     * Without a file, the user drops, picks or pastes one. Pass a held file and its `options` to change how it is read.
     */
    file?: OpenedFile | HeldFile;
    options?: ReadOptions;
    title?: string;
    /** `onclose` is called after this. */
    onimport: (file: HeldFile, options: ReadOptions) => void;
    onclose: () => void;
  }

  let { kind, file: given, options: givenOptions, title, onimport, onclose }: Props = $props();
  const { service, study } = useWorkbench();
  // svelte-ignore state_referenced_locally (a dialog serves one kind of table)
  const importer = new Importer(service, kind, study.valuationDate);
  onMount(() => void (given && importer.open(given, givenOptions)));

  const { file, preview, options, questions } = $derived(importer);
  const problem = $derived(importer.failure ?? preview?.problem);
  const fields = $derived(
    (preview ? mappingFields(kind, preview, options) : []).filter(
      ({ option }) =>
        (option === 'column' && KINDS[kind].dated) || !questions.some((question) => question.option === option),
    ),
  );
  const isFormat = ({ option }: MappingField): boolean => ['decimal', 'separator', 'encoding'].includes(option);
  const heading = $derived(title ?? `Import ${KINDS[kind].subject}`);

  function submit(): void {
    if (!file || !importer.isReady) return;
    const close = onclose;
    onimport(file, options);
    close();
  }
</script>

{#snippet choicesOf(shown: MappingField[])}
  <div class="mapping">
    {#each shown as { option, label, choices } (option)}
      <SelectField
        {label}
        options={choices}
        value={options[option]?.toString()}
        onchange={(value) => importer.choose(option, value)}
      />
    {/each}
  </div>
{/snippet}

<Dialog
  title={file ? `${heading}: ${file.name}` : heading}
  size={file ? 'large' : 'medium'}
  {onclose}
  onsubmit={submit}
>
  {#if problem && !problem.question}<Notice tone="fail">{problem.message}</Notice>{/if}
  {#each questions as question (question.option)}
    {@const option = question.option as OptionName}
    <QuestionChoice
      {question}
      message={question === problem?.question ? problem.message : undefined}
      answer={options[option]?.toString()}
      onanswer={(value) => importer.choose(option, value)}
    />
  {/each}
  {#if preview}
    {@const { quality, layout } = preview}
    {#if quality && layout}
      <Understood {quality} {layout} />
      <WarningList warnings={quality.warnings} />
    {:else if preview.account}
      <TableAccount account={preview.account} />
    {:else if !problem}
      <Notice tone="pass">Read as {KINDS[kind].subject}: {counted(preview.rowCount, 'row')}.</Notice>
    {/if}
    {@render choicesOf(fields.filter((field) => !isFormat(field)))}
    {#if fields.some(isFormat)}
      <Fold
        title="Separator, decimal mark and encoding"
        open={Boolean(problem && !problem.question) ||
          fields.some((field) => isFormat(field) && options[field.option] !== undefined)}
      >
        {@render choicesOf(fields.filter(isFormat))}
      </Fold>
    {/if}
    {#if preview.firstRows.length > 0}<PreviewTable {preview} valueName={KINDS[kind].column} />{/if}
    {#if quality?.skipped.length}
      <Fold title="Skipped rows"><SkippedTable skipped={quality.skipped} /></Fold>
    {/if}
  {:else if importer.busy}
    <Progress label="Reading the file" />
  {:else}
    <TableDrop {kind} onfile={(opened) => importer.open(opened)} />
  {/if}
  {#snippet actions()}
    {#if preview}<Button variant="quiet" icon="open" onclick={() => importer.clear()}>Use another file</Button>{/if}
    <span class="note push" role="status">{preview && importer.busy ? 'Reading…' : ''}</span>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!importer.isReady}>Import</Button>
  {/snippet}
</Dialog>

<style>
  .mapping {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
    gap: 0.5rem 0.75rem;
  }
</style>
