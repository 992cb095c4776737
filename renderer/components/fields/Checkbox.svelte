<script lang="ts">
  import type { ValueProps } from '../types.ts';

  let { label, help, error, hideLabel, disabled, value, onchange }: ValueProps<boolean> = $props();
  const id = $props.id();
</script>

<div>
  <label class="tick" class:muted={disabled}>
    <input
      type="checkbox"
      {disabled}
      aria-describedby={id}
      aria-invalid={error ? true : undefined}
      bind:checked={() => value, onchange}
    />
    <span class:visually-hidden={hideLabel}>{label}</span>
  </label>
  <div {id} class="notes">
    {#if error}<p class="field-error">{error}</p>{/if}
    {#if help}<p class="note">{help}</p>{/if}
  </div>
</div>

<style>
  .notes p {
    padding-left: 1.375rem;
  }
</style>
