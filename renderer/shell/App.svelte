<script lang="ts">
  import { AppFrame, Button, provideAppActions, Toasts, trackInvalidFields } from '../components/index.ts';
  import { readFile } from '../host/index.ts';
  import { openAnyFile, runCommand } from '../state/commands.ts';
  import { keepWorkspace } from '../state/keeping.svelte.ts';
  import { SCREENS } from '../state/screens.ts';
  import { provideWorkbench, type Workbench } from '../state/workbench.svelte.ts';
  import CurrentReserve from './CurrentReserve.svelte';
  import CurrentScreen from './CurrentScreen.svelte';
  import Dialogs from './Dialogs.svelte';

  const props: { workbench: Workbench } = $props();
  // svelte-ignore state_referenced_locally (there is one workbench for the life of the page)
  const workbench = provideWorkbench(props.workbench);
  const { host, toasts, reserve } = workbench;

  workbench.invalidFields = trackInvalidFields();
  provideAppActions({
    openHelp: (topic) => (workbench.helpTopic = topic),
    saveFile: (name, bytes) => workbench.saveFile({ name, bytes }),
    notify: (message) => toasts.show(message),
  });
  keepWorkspace(workbench);
  reserve.follow();

  const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;

  host.onCommand((command) => isInDialog() || runCommand(workbench, command));
  host.onFileOpened((file) => openAnyFile(workbench, file));
  // A study that was running both times the service stopped may be the cause, so it is not rerun automatically again.
  let retriedDraft: unknown;
  host.onConnection((state) => {
    if (state === 'lost') return toasts.show('The calculation service stopped. Starting it again…');
    toasts.show('The calculation service is back. Nothing was lost.');
    if (retriedDraft === workbench.document.draft) return;
    for (const computation of [workbench.history, workbench.data, workbench.model, workbench.book, reserve]) {
      if (computation.problem?.kind !== 'failure') continue;
      retriedDraft = workbench.document.draft;
      void computation.run();
    }
  });

  $effect(() => {
    if (workbench.theme) document.documentElement.dataset.theme = workbench.theme;
  });

  /** A drop zone takes its own drops. Any other file goes where its kind belongs. */
  async function drop(event: DragEvent): Promise<void> {
    const file = event.dataTransfer?.files[0];
    if (event.defaultPrevented || !file) return;
    event.preventDefault();
    if (isInDialog()) return;
    const opened = await workbench.perform('Opening the file', () => readFile(file));
    if (opened) await openAnyFile(workbench, opened);
  }
</script>

<svelte:head><title>{workbench.study.name ?? 'Untitled study'} – HSI Reserve</title></svelte:head>
<svelte:window
  ondragover={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
  ondrop={drop}
/>

<AppFrame
  name="HSI Reserve"
  screens={SCREENS}
  value={workbench.screen}
  onchange={(screen) => (workbench.screen = screen)}
>
  {#snippet summary()}<CurrentReserve />{/snippet}
  {#snippet tools()}
    <Button
      icon="undo"
      label="Undo"
      disabled={!workbench.document.canUndo}
      onclick={() => runCommand(workbench, 'undo')}
    />
    <Button
      icon="redo"
      label="Redo"
      disabled={!workbench.document.canRedo}
      onclick={() => runCommand(workbench, 'redo')}
    />
    <Button icon="theme" label="Switch theme" onclick={() => runCommand(workbench, 'theme')} />
    <Button icon="help" label="Manual" onclick={() => runCommand(workbench, 'help')} />
  {/snippet}
  <CurrentScreen />
</AppFrame>
<Dialogs />
<Toasts queue={toasts} />
