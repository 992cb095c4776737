<script lang="ts">
  import { Button, EmptyState, Panel } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { title, about }: { title: string; about: string } = $props();
  const workbench = useWorkbench();
</script>

<Panel {title}>
  <EmptyState icon="data" title="This needs prices">
    {about}
    {#snippet actions()}<Button onclick={() => (workbench.screen = 'data')}>Go to Data</Button>{/snippet}
  </EmptyState>
</Panel>
