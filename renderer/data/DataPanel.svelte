<!-- A panel of the data view, marked while that is out of date. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { Panel } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const props: ComponentProps<typeof Panel> = $props();
  const { data } = useWorkbench();
</script>

<Panel {...props} stale={data.stale} busy={data.busy} />
