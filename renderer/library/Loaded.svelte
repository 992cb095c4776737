<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import { Button, Notice, Progress } from '../components/index.ts';
  import type { Loader } from './loader.svelte.ts';

  interface Props {
    loader: Loader<Value>;
    label: string;
    fraction?: number;
    secondsLeft?: number;
    oncancel?: () => void;
    children: Snippet<[Value]>;
  }

  let { loader, children, ...progress }: Props = $props();
  const { value, problem } = $derived(loader);
</script>

{#if value !== undefined}
  {@render children(value)}
{:else if problem}
  {@const isCancelled = problem.kind === 'cancelled'}
  <Notice tone={isCancelled ? 'neutral' : 'fail'}>
    {isCancelled ? 'The run was cancelled.' : problem.message}
    {#snippet actions()}<Button onclick={() => loader.reload()}>Try again</Button>{/snippet}
  </Notice>
{:else}
  <Progress {...progress} />
{/if}
