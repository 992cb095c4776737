<!-- Where the policies come from, and the ways to bring more. -->
<script lang="ts">
  import { Button } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ExtractIntake } from '../extract/intake.svelte.ts';
  import type { BookEditor } from './editor.svelte.ts';

  let { editor, intake }: { editor: BookEditor; intake: ExtractIntake } = $props();
  const workbench = useWorkbench();
  const { file } = $derived(editor);
</script>

<div class="row">
  {#if file}
    <span class="muted">From</span>
    <Button
      variant="quiet"
      icon="search"
      title="See or change how its columns are mapped"
      onclick={() => intake.reopen(file)}
    >
      {file.file}{file.sheet ? `, sheet ${file.sheet}` : ''}
    </Button>
  {:else if editor.rows.length > 1}
    <span class="muted">The study’s own rows</span>
  {/if}
  <div class="row push">
    <Button icon="add" disabled={!editor.canEdit || workbench.hasInvalidField} onclick={() => editor.startAdding()}>
      Add a policy…
    </Button>
    <Button icon="upload" onclick={() => intake.open()}>Import policies…</Button>
    <Button
      icon="download"
      onclick={() => workbench.exportFile('Writing the template', () => workbench.service.policyTemplate())}
    >
      Download the template
    </Button>
  </div>
</div>
