<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../Icon.svelte';
  import type { FieldProps } from '../types.ts';

  interface Wiring {
    id: string;
    disabled?: boolean;
    'aria-labelledby': string;
    'aria-describedby': string;
    'aria-invalid'?: true;
  }

  interface Props extends FieldProps {
    /** Puts the control beside its label where there is room. */
    inline?: boolean;
    /** Given the attributes to spread on the control. */
    children: Snippet<[Wiring]>;
  }

  let { label, help, error, hideLabel, disabled, inline, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field" class:inline={inline && !hideLabel}>
  <label id="{id}-label" for={id} class:visually-hidden={hideLabel}>{label}</label>
  <div class="input">
    {@render children({
      id,
      disabled,
      'aria-labelledby': `${id}-label`,
      'aria-describedby': `${id}-notes`,
      'aria-invalid': error ? true : undefined,
    })}
  </div>
  <div id="{id}-notes" class="notes" aria-live="polite">
    {#if error}<p class="field-error"><Icon name="error" /> {error}</p>{/if}
    {#if help}<p class="note">{help}</p>{/if}
  </div>
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.5rem;
    min-width: 0;
  }
  label {
    margin-bottom: 0.25rem;
    font-weight: 500;
  }
  .input,
  .notes {
    width: 100%;
    min-width: 0;
  }
  .inline label {
    flex: 1 1 6rem;
    margin: 0.125rem 0;
  }
  .inline .input {
    flex: 0 0 8rem;
  }
  :global(.columns) > .inline :is(label, .input) {
    flex: 1 0 100%;
    margin-top: 0;
  }
  :global(.columns) > .inline label {
    margin-bottom: 0.25rem;
  }
  p {
    margin-top: 0.1875rem;
    line-height: 1.3;
    white-space: normal;
  }
</style>
