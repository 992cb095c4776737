<!-- A question about an ambiguous file. No answer is preselected. -->
<script lang="ts">
  import type { Question } from '../../core/runtime/problems.ts';
  import { SelectField } from '../components/index.ts';

  interface Props {
    question: Question;
    /** The problem's message, which begins with why it is asked. */
    message?: string;
    answer?: string;
    onanswer: (value: string) => void;
  }

  const MOST_SHOWN_AT_ONCE = 12;

  let { question, message, answer, onanswer }: Props = $props();
  const id = $props.id();
  // The rest of the message tells how to answer in a study file or on the command line.
  const cause = $derived(message?.split(question.prompt)[0].split(' Check the column')[0]);
  const isAnswered = $derived(question.choices.some(({ value }) => value === answer));
</script>

<div class={['question', isAnswered ? 'tone-neutral' : 'tone-info']} role="group" aria-labelledby={id}>
  <div aria-live="polite">
    <strong {id}>{question.prompt}</strong>
    {#if cause}<p>{cause}</p>{/if}
  </div>
  {#if question.choices.length > MOST_SHOWN_AT_ONCE}
    <SelectField label="Your answer" hideLabel options={question.choices} value={answer} onchange={onanswer} />
  {:else}
    <div class="row">
      {#each question.choices as { value, label }, index (index)}
        <label>
          <input type="radio" name={id} checked={value === answer} onchange={() => onanswer(value)} />
          {label}
        </label>
      {/each}
    </div>
  {/if}
</div>

<style>
  .question {
    display: grid;
    gap: 0.5rem;
    padding: 0.75rem;
    border: 1px solid color-mix(in srgb, var(--tone) 45%, transparent);
    border-radius: var(--radius);
    background: var(--tone-wash);
    overflow-wrap: anywhere;
  }
  strong {
    font-size: 0.875rem;
    font-weight: 600;
  }
  label {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding: 0.375rem 0.75rem;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    cursor: pointer;
  }
  label:is(:hover, :has(:checked)) {
    border-color: var(--accent);
  }
  input {
    flex: none;
    margin: 0;
    accent-color: var(--accent);
  }
</style>
