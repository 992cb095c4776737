<!-- Values a saved scenario at a later date on new files, saves it, and shows the analysis of change. -->
<script lang="ts">
  import type { Problem } from '../../../core/runtime/problems.ts';
  import type { JobId, OpenedScenario } from '../../../core/service/api.ts';
  import type { Progress as Advance } from '../../../core/study/engine.ts';
  import { Button, DateField, Dialog, Notice, NumberField, Progress, TextField } from '../../components/index.ts';
  import QuestionChoice from '../../import/QuestionChoice.svelte';
  import { TABLE_ENDINGS } from '../../state/commands.ts';
  import { withValueAt } from '../../state/edits.ts';
  import { problemOf } from '../../state/jobs.ts';
  import { useLibrary } from '../state.svelte.ts';
  import { atDate, nextQuarterEnd, slotsOf, valueAt, withFile, withPreviousExtract } from './edits.ts';

  let { opened }: { opened: OpenedScenario } = $props();
  const { scenario: entry, draft: saved } = $derived(opened);
  const library = useLibrary();
  const { workbench } = library;
  const { service, jobs } = workbench;

  const earlierDate = $derived(entry.headline.valuationDate ?? entry.headline.asAt);
  let date = $derived(nextQuarterEnd(earlierDate ?? entry.savedAt));
  let draft = $derived(saved);
  let typedName: string | undefined = $state();
  let renewed: string[] = $state.raw([]);
  let problem: Problem | undefined = $state.raw();
  let running: { job: JobId; progress?: Advance } | undefined = $state.raw();

  const name = $derived(typedName ?? `${entry.name.replace(/,? ?\d{4}-\d\d-\d\d$/, '')}, ${date}`);
  const rolled = $derived({ ...draft, study: { ...atDate(draft.study, date), name } });
  const { discountRate } = $derived(draft.study.basis);

  function set(path: string[], value: unknown): void {
    draft = { ...draft, study: withValueAt(draft.study, path, value) };
  }

  async function pick(section: string): Promise<void> {
    const file = await workbench.pickFile('Tables', [...TABLE_ENDINGS, '*']);
    const held = file && (await workbench.perform('Opening the file', () => service.holdFile(file)));
    if (!held) return;
    draft = withFile(draft, section, held);
    if (section === 'policies') draft = withPreviousExtract(draft, entry);
    renewed = [...renewed, section];
    problem = undefined;
  }

  // A failure to cancel means that the service has stopped, and the run with it.
  const cancel = (): void => void (running && service.cancel(running.job).catch(() => {}));

  function close(): void {
    cancel();
    library.rolling = undefined;
  }

  async function submit(): Promise<void> {
    if (running || workbench.hasInvalidField) return;
    const { id, tags } = entry;
    problem = undefined;
    try {
      const next = await jobs.run(
        (job) =>
          service.saveScenario((running = { job }).job, rolled, {
            name,
            notes: `Rolled forward from "${entry.name}".`,
            tags,
          }),
        (progress) => (running &&= { ...running, progress }),
      );
      await library.contents.load();
      library.showChange(id, next.id);
      workbench.toasts.show(`Saved as scenario ${next.id}.`);
      close();
    } catch (error) {
      if (problemOf(error).kind !== 'cancelled') problem = problemOf(error);
    } finally {
      running = undefined;
    }
  }

  function openAsStudy(): void {
    workbench.open({ draft: rolled, scenarioId: null });
    workbench.screen = problem?.field?.startsWith('data') ? 'data' : 'guarantees';
    close();
  }
</script>

<Dialog title="Roll forward {entry.name}" size="medium" onclose={close} onsubmit={submit}>
  <DateField
    label="New valuation date"
    help={earlierDate ? `The saved scenario is valued at ${earlierDate}.` : undefined}
    value={date}
    onchange={(chosen) => (date = chosen)}
  />
  {#each slotsOf(saved.study) as { section, label, instead } (section)}
    {@const file = valueAt(draft.study, `${section}.file`) as string | undefined}
    {@const isFlatRate = section === 'basis.discountRate' && typeof discountRate === 'number'}
    <div class="file">
      <span>{label}</span>
      {#if renewed.includes(section)}
        <strong>{file}</strong>
      {:else}
        <span class="muted">{isFlatRate ? 'None: the flat rate below' : `As before: ${file ?? instead}`}</span>
      {/if}
      <Button aria-label="Choose a new file for {label}" onclick={() => pick(section)}>Choose…</Button>
    </div>
  {/each}
  {#if typeof discountRate === 'number'}
    <NumberField
      label="Discount rate"
      percent
      min={-0.1}
      max={0.5}
      value={discountRate}
      onchange={(rate) => set(['basis', 'discountRate'], rate)}
    />
  {/if}
  {#each Object.entries(draft.study.exchangeRates ?? {}) as [code, rate] (code)}
    <NumberField
      label="One {code} is worth"
      unit={draft.study.currency}
      above={0}
      value={rate}
      onchange={(typed) => set(['exchangeRates', code], typed)}
    />
  {/each}
  <TextField label="Name" value={name} onchange={(text) => (typedName = text)} />
  {#if !renewed.includes('policies')}
    <Notice tone="warn">
      Without a new extract, fund values stay as they were, and so do ages and terms that are not given as dates.
    </Notice>
  {/if}
  {#if problem?.question && problem.field}
    {@const { question, message, field } = problem}
    <QuestionChoice
      {question}
      {message}
      answer={valueAt(draft.study, field) as string | undefined}
      onanswer={(answer) => set(field.split('.'), answer)}
    />
  {:else if problem}
    <Notice tone="fail">{problem.message}</Notice>
  {:else if running}
    <Progress
      label={running.progress?.task ?? 'Valuing'}
      fraction={running.progress?.fraction}
      secondsLeft={running.progress?.secondsLeft}
      oncancel={cancel}
    />
  {:else}
    <p class="note">New files are read as the earlier ones were. The model and the other assumptions stay.</p>
  {/if}
  {#snippet actions()}
    <Button onclick={close}>Cancel</Button>
    <Button disabled={Boolean(running)} onclick={openAsStudy}>Open as a study</Button>
    <Button variant="primary" type="submit" disabled={Boolean(running) || !name.trim()}>Save and explain</Button>
  {/snippet}
</Dialog>

<style>
  .file {
    display: grid;
    grid-template-columns: 9rem 1fr auto;
    align-items: center;
    gap: 0.75rem;
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 500;
  }
</style>
