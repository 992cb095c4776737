<script lang="ts">
  import type { ValueProps } from '../types.ts';
  import Field from './Field.svelte';

  interface Props extends ValueProps<string> {
    /** Makes it a text area of this many lines. */
    rows?: number;
    search?: boolean;
    placeholder?: string;
    maxlength?: number;
  }

  let { value, onchange, rows, search, placeholder, maxlength, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet children(wiring)}
    <div class="control">
      {#if rows}
        <textarea
          {...wiring}
          {rows}
          {placeholder}
          {maxlength}
          {value}
          oninput={(event) => onchange(event.currentTarget.value)}></textarea>
      {:else}
        <input
          {...wiring}
          type={search ? 'search' : 'text'}
          autocomplete="off"
          {placeholder}
          {maxlength}
          {value}
          oninput={(event) => onchange(event.currentTarget.value)}
        />
      {/if}
    </div>
  {/snippet}
</Field>
