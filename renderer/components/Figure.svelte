<script lang="ts">
  import HelpLink from './HelpLink.svelte';

  interface Props {
    label: string;
    value: string;
    unit?: string;
    /** One standard error of the simulation, formatted like the value. */
    error?: string;
    note?: string;
    help?: string;
    /** The figure that the screen is about. */
    primary?: boolean;
  }

  let { label, value, unit, error, note, help, primary }: Props = $props();
</script>

<div class="figure" role="group" aria-label={label}>
  <div class="label note">
    {label}{#if help}<HelpLink topic={help} about={label} />{/if}
  </div>
  <div class="value" class:primary>
    {value}{#if unit}<span class="unit">&nbsp;{unit}</span>{/if}
  </div>
  {#if error}<div class="note">± {error} sampling error</div>{/if}
  {#if note}<div class="note aside">{note}</div>{/if}
</div>

<style>
  .label {
    display: flex;
    align-items: center;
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
