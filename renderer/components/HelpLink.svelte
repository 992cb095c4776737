<script lang="ts">
  import { useAppActions } from './context.ts';
  import Icon from './Icon.svelte';

  let { topic, about }: { topic: string; about: string } = $props();
  const app = useAppActions();
</script>

<button type="button" aria-label="Help: {about}" title="How this is worked out" onclick={() => app.openHelp(topic)}>
  <Icon name="help" />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: 1.5rem;
    height: 1.5rem;
    margin-block: -0.25rem;
    border-radius: 50%;
    color: var(--edge);
    font-size: var(--small);
  }
  button:hover {
    color: var(--accent);
  }
</style>
