<script lang="ts">
  import type { Warning } from '../../core/runtime/problems.ts';
  import { Button, Notice, Panel, Screen } from '../components/index.ts';
  import { PendingQuestion, TableDrop } from '../import/index.ts';
  import ProductsPanel from '../products/ProductsPanel.svelte';
  import ProblemNotice from '../shell/ProblemNotice.svelte';
  import StudyActions from '../shell/StudyActions.svelte';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { homeOf } from '../warnings/homes.ts';
  import ScreenWarnings from '../warnings/ScreenWarnings.svelte';
  import BasisFields from './basis/BasisFields.svelte';
  import CurvePanel from './basis/CurvePanel.svelte';
  import BadRows from './book/BadRows.svelte';
  import BookSource from './book/BookSource.svelte';
  import BookView from './book/BookView.svelte';
  import EditDialogs from './book/EditDialogs.svelte';
  import { BookEditor } from './book/editor.svelte.ts';
  import ExtractDialog from './extract/ExtractDialog.svelte';
  import { ExtractIntake } from './extract/intake.svelte.ts';
  import { singlePolicy } from './policy/editing.ts';
  import PolicyForm from './policy/PolicyForm.svelte';
  import StudySetting from './setting/StudySetting.svelte';

  /** Warnings about a curve or a life table are shown beside their file instead. */
  const isListedHere = (warning: Warning): boolean =>
    homeOf(warning)?.screen === 'guarantees' && !homeOf(warning)?.isBesideFile;

  const workbench = useWorkbench();
  const { book, reserve } = workbench;
  const intake = new ExtractIntake(workbench);
  const editor = new BookEditor(workbench);
  const hasPolicies = $derived(workbench.study.policies !== undefined);
  const hasProducts = $derived(Boolean(workbench.study.products?.length));
  book.follow(() => hasPolicies);

  const editing = $derived(singlePolicy(workbench));
  const { file, read, rows } = $derived(editor);
  const hasBadRows = $derived(Boolean(read?.problems.length));
  const { problem } = $derived(reserve);
  const faultyRow = $derived(rows[Number(/^policies\.(\d+)\./.exec(problem?.field ?? '')?.[1])]);
  // These problems are shown beside their own field, or in the list of bad rows.
  const isShownInPlace = $derived(
    /^(basis|products|valuationDate|exchangeRates)/.test(problem?.field ?? '') ||
      (editing && faultyRow) ||
      (file && problem?.field === 'policies.file'),
  );
  const warnings = $derived([
    ...((hasPolicies && !book.problem && book.value?.warnings) || []),
    ...((!problem && reserve.value?.result.warnings) || []).filter(isListedHere),
  ]);

  $effect(() => {
    if (!workbench.incomingFile) return;
    intake.open(workbench.incomingFile);
    workbench.incomingFile = undefined;
  });
</script>

<Screen title="Guarantees" subtitle={workbench.study.name}>
  {#snippet actions()}<StudyActions />{/snippet}
  {#snippet assumptions()}<StudySetting /><BasisFields />{/snippet}

  <BookSource {editor} {intake} />
  {#if editing}
    <Panel title="The policy" help="methods/reserves#a-month-of-a-policy"><PolicyForm {editing} /></Panel>
  {/if}
  {#if problem?.question && screenOf(problem.field ?? '').value === 'guarantees'}
    <PendingQuestion {problem} />
  {:else if file && book.problem?.field?.startsWith('policies.columns')}
    <Notice tone="fail">
      {book.problem.message.split(' Map ')[0]}
      {#snippet actions()}<Button icon="edit" onclick={() => intake.reopen(file)}>Map the columns…</Button>{/snippet}
    </Notice>
  {:else if file && book.problem && !book.problem.field?.startsWith('products')}
    <ProblemNotice of={book} />
  {:else if faultyRow && !editing}
    <Notice tone="fail">
      {problem?.message}
      {#snippet actions()}
        <Button icon="edit" disabled={!editor.canEdit} onclick={() => (editor.step = { name: 'edit', row: faultyRow })}>
          Edit this policy…
        </Button>
      {/snippet}
    </Notice>
  {:else if !isShownInPlace}
    <ProblemNotice of={reserve} />
  {/if}
  {#if file && read && hasBadRows}<BadRows book={read} source={file} onreplace={() => intake.open()} />{/if}
  <ScreenWarnings {warnings} />
  {#if hasProducts}<ProductsPanel {rows} />{/if}
  {#if hasPolicies && !editing}
    <BookView {editor} faulty={faultyRow?.place} />
  {:else}
    <Panel
      title={editing ? 'Or value a whole book' : 'The study has no policies yet'}
      subtitle={editing ? 'Its policies take the place of this one' : 'Add one, or bring a file of them'}
      help="policy-files"
    >
      <TableDrop kind="policies" onfile={(opened) => intake.open(opened)} />
    </Panel>
  {/if}
  {#if !hasProducts}<ProductsPanel {rows} />{/if}
  <CurvePanel />
</Screen>

<EditDialogs {editor} />
{#key intake.step}
  {#if intake.step}<ExtractDialog {...intake.step} onclose={() => (intake.step = undefined)} />{/if}
{/key}
