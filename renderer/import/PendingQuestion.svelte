<!-- A question about a file that the study names already. The answer goes into the study. -->
<script lang="ts">
  import type { Problem } from '../../core/runtime/problems.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import QuestionChoice from './QuestionChoice.svelte';

  let { problem }: { problem: Problem } = $props();
  const { document } = useWorkbench();
  const { question, field, message } = $derived(problem);
</script>

{#if question && field}
  <QuestionChoice {question} {message} onanswer={(value) => document.set(field, value)} />
{/if}
