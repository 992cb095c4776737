<script lang="ts">
  import { useAppActions } from '../context.ts';
  import PanelTool from '../layout/PanelTool.svelte';

  let { label, text }: { label: string; text: () => string } = $props();
  const app = useAppActions();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      app.notify(`Copied “${label}”, ready to paste into Excel.`);
    } catch {
      app.notify('The table was not copied. Allow this window to use the clipboard, and try again.');
    }
  }
</script>

<PanelTool icon="copy" label="Copy: {label}" onclick={copy} />
