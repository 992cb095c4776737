<!-- The same actions head every screen that edits the study. -->
<script lang="ts">
  import { Button, MenuButton, type MenuItem } from '../components/index.ts';
  import { exportDraft, runCommand } from '../state/commands.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const { service, document } = workbench;
  const isBlocked = $derived(workbench.hasInvalidField || workbench.reserve.problem?.kind === 'input');
  const items: MenuItem[] = $derived([
    { label: 'New study…', icon: 'add', onselect: () => runCommand(workbench, 'new-study') },
    { label: 'Open a file…', icon: 'open', onselect: () => runCommand(workbench, 'open-file') },
    {
      label: 'Export the study file…',
      icon: 'download',
      disabled: workbench.hasInvalidField,
      onselect: () => exportDraft(workbench, 'Exporting the study file', () => service.exportStudyFile(document.draft)),
    },
  ]);
</script>

<MenuButton label="Study" {items} />
<Button icon="download" disabled={isBlocked || !workbench.study.policies} onclick={() => (workbench.dialog = 'report')}>
  Report…
</Button>
<Button icon="download" disabled={isBlocked} onclick={() => runCommand(workbench, 'export-workbook')}>
  Export workbook
</Button>
<Button variant="primary" icon="save" disabled={isBlocked} onclick={() => runCommand(workbench, 'save')}>
  Save scenario
</Button>
