<script lang="ts">
  import { Button, Notice } from '../../components/index.ts';
  import type { Intake } from '../intake.svelte.ts';

  let { intake }: { intake: Intake } = $props();
</script>

<Notice tone="warn">
  These prices are synthetic, not the real Hang Seng Index. Do not rely on any figure from them.
  {#snippet actions()}
    <Button variant="primary" icon="upload" onclick={() => intake.import(intake.prices)}>Import real prices…</Button>
  {/snippet}
</Notice>
