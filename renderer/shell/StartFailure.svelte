<script lang="ts">
  import { Button, EmptyState } from '../components/index.ts';

  let { message }: { message: string } = $props();
</script>

<main>
  <EmptyState title="HSI Reserve could not start" icon="error">
    {message}
    {#snippet actions()}<Button variant="primary" onclick={() => location.reload()}>Try again</Button>{/snippet}
  </EmptyState>
</main>
