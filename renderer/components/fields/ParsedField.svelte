<!-- Typed text that stands for a value. Valid text is committed at each key; it is tidied only when the user leaves. -->
<script lang="ts" generics="Value">
  import { tick, untrack } from 'svelte';
  import { useInvalidFields } from '../context.ts';
  import type { ValueProps } from '../types.ts';
  import Field from './Field.svelte';
  import type { Parsed } from './number-text.ts';

  interface Props extends ValueProps<Value> {
    parse: (text: string) => Parsed<Value>;
    format: (value: Value) => string;
    /** The value after this many presses of an arrow key. */
    stepped?: (steps: number) => Value;
    unit?: string;
    placeholder?: string;
    inline?: boolean;
  }

  let { value, onchange, parse, format, stepped, unit, placeholder, error, ...field }: Props = $props();

  /** An error shows only after this pause in typing, so "1," on the way to "1,000" is not flagged. */
  const PAUSE_MS = 800;
  const id = $props.id();
  const invalidFields = useInvalidFields();
  const tidy = $derived(format(value));
  let draft: string | undefined = $state();
  let paused = $state(false);
  let committing = false;
  let beforeTyping: Value;
  const parsed = $derived(draft === undefined ? undefined : parse(draft));
  const problem = $derived(parsed && 'problem' in parsed ? parsed.problem : undefined);

  // A value that changes from outside, as on undo, replaces what was typed.
  $effect.pre(() => {
    const incoming = tidy;
    untrack(() => {
      const echo = parsed && 'value' in parsed && format(parsed.value) === incoming;
      if (!committing && !echo) draft = undefined;
    });
  });

  $effect(() => {
    if (!problem) return;
    untrack(() => invalidFields?.add(id));
    return () => invalidFields?.delete(id);
  });

  $effect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => (paused = true), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function commit(next: Value): void {
    if (format(next) === tidy) return;
    committing = true;
    void tick().then(() => (committing = false));
    onchange(next);
  }

  function type(text: string): void {
    if (draft === undefined) beforeTyping = value;
    paused &&= problem !== undefined;
    draft = text;
    if (parsed && 'value' in parsed) commit(parsed.value);
  }

  /** If the text is left invalid, the value from before the typing is restored: "1,5" must not leave 1 behind. */
  function settle(): void {
    paused = true;
    if (problem) commit(beforeTyping);
    else draft = undefined;
  }

  function keyPressed(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter') {
      if (problem) event.preventDefault();
      settle();
    } else if (event.key === 'Escape' && problem) {
      event.preventDefault();
      commit(beforeTyping);
      draft = undefined;
    } else if (direction && stepped) {
      event.preventDefault();
      type(format(stepped(direction * (event.shiftKey ? 10 : 1))));
    }
  }
</script>

<Field {...field} error={(paused && problem) || error}>
  {#snippet children(wiring)}
    <div class="control">
      <input
        {...wiring}
        class:number={stepped}
        class:with-unit={unit}
        aria-describedby="{id} {wiring['aria-describedby']}"
        autocomplete="off"
        spellcheck="false"
        {placeholder}
        value={draft ?? tidy}
        oninput={(event) => type(event.currentTarget.value)}
        onblur={settle}
        onkeydown={keyPressed}
      />
      <span {id} class="note">{unit}</span>
    </div>
  {/snippet}
</Field>

<style>
  .control {
    align-items: baseline;
    min-width: 5rem;
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .with-unit {
    padding-right: 0.25rem;
  }
  .with-unit + span {
    padding-right: 0.5rem;
    white-space: nowrap;
  }
</style>
