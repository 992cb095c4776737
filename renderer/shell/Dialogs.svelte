<script lang="ts">
  import { Button, Dialog, KeyValues, Notice, Progress } from '../components/index.ts';
  import { screenOf } from '../state/screens.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import NewStudyDialog from './NewStudyDialog.svelte';
  import OpenStudyDialog from './OpenStudyDialog.svelte';
  import RestoreDialog from './RestoreDialog.svelte';
  import SaveDialog from './SaveDialog.svelte';
  import StudyReportDialog from './StudyReportDialog.svelte';

  /** A task that ends sooner shows no dialog. */
  const TASK_SHOWN_AFTER_MS = 300;

  const workbench = useWorkbench();
  const { task, failure, startup } = $derived(workbench);
  const job = $derived(task?.job);
  let slowJob: string | undefined = $state();

  $effect(() => {
    const started = job;
    const timer = setTimeout(() => (slowJob = started), TASK_SHOWN_AFTER_MS);
    return () => clearTimeout(timer);
  });

  const close = (): void => void (workbench.dialog = undefined);
  const dismiss = (): void => void (workbench.failure = undefined);

  function cancelTask(): void {
    if (job) workbench.service.cancel(job).catch((error) => workbench.showFailure('Cancelling', error));
    slowJob = undefined;
  }

  function goTo(field: string): void {
    workbench.screen = screenOf(field).value;
    close();
    dismiss();
  }
</script>

{#if workbench.dialog === 'save'}
  <SaveDialog onclose={close} />
{:else if workbench.dialog === 'report'}
  <StudyReportDialog onclose={close} />
{:else if workbench.dialog === 'new-study'}
  <NewStudyDialog onclose={close} />
{:else if workbench.dialog === 'about'}
  <Dialog title="About HSI Reserve" onclose={close}>
    <p>Reserves for index-linked investment guarantees. It works offline, and sends nothing anywhere.</p>
    <KeyValues
      items={[
        { label: 'Version', value: startup.version },
        { label: 'Licence', value: 'MIT' },
      ]}
    />
    <p class="note">Library: <code>{startup.libraryPath}</code></p>
  </Dialog>
{/if}

{#if workbench.studyToOpen}
  {#key workbench.studyToOpen}<OpenStudyDialog {...workbench.studyToOpen} />{/key}
{/if}
{#if workbench.backupToRestore}<RestoreDialog backup={workbench.backupToRestore} />{/if}

{#if workbench.helpTopic !== undefined}
  {#await import('./ManualDialog.svelte') then { default: ManualDialog }}<ManualDialog />{/await}
{/if}

{#if task && slowJob === job}
  <Dialog title={task.title} onclose={cancelTask}>
    <Progress
      label={task.progress?.task ?? 'Working'}
      fraction={task.progress?.fraction}
      secondsLeft={task.progress?.secondsLeft}
      oncancel={cancelTask}
    />
  </Dialog>
{/if}

{#if failure}
  {@const { message, field } = failure.problem}
  <Dialog title="{failure.title} did not finish" onclose={dismiss} onsubmit={dismiss}>
    <Notice tone="fail">{message}</Notice>
    {#snippet actions()}
      {#if field && !['name', 'notes', 'tags'].includes(field)}
        <Button onclick={() => goTo(field)}>Go to {screenOf(field).label}</Button>
      {/if}
      <Button variant="primary" type="submit">OK</Button>
    {/snippet}
  </Dialog>
{/if}
