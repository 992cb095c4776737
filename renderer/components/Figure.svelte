<script lang="ts">
  interface Props {
    label: string;
    value: string;
    unit?: string;
    note?: string;
    /** The figure that the screen is about. */
    primary?: boolean;
  }

  let { label, value, unit, note, primary }: Props = $props();
</script>

<div class="figure" role="group" aria-label={label}>
  <div class="label note">{label}</div>
  <div class="value" class:primary>
    {value}{#if unit}<span class="unit">&nbsp;{unit}</span>{/if}
  </div>
  {#if note}<div class="note aside">{note}</div>{/if}
</div>

<style>
  .label {
    font-weight: 500;
  }
  .value {
    font-size: var(--figure-size, 1.375rem);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.02em;
    white-space: nowrap;
  }
  .aside {
    max-width: 14rem;
  }
  .primary {
    color: var(--accent);
  }
  .unit {
    color: var(--muted);
    font-size: var(--small);
    font-weight: 400;
    letter-spacing: 0;
  }
</style>
