<script lang="ts">
  import { percent } from '../../core/runtime/format.ts';
  import { timeLeft } from '../../core/runtime/time-left.ts';
  import Button from './Button.svelte';

  interface Props {
    label: string;
    /** From 0 to 1; left out while unknown. */
    fraction?: number;
    secondsLeft?: number;
    oncancel?: () => void;
  }

  let { label, fraction, secondsLeft, oncancel }: Props = $props();
  const left = $derived(timeLeft(secondsLeft));
</script>

<div class="row">
  <div class="meter">
    <div class="row note">
      <span>{label}</span>
      {#if fraction !== undefined}<span class="push done">{percent(fraction, 0)}</span>{/if}
    </div>
    <div
      class="track"
      role="progressbar"
      aria-label={label}
      aria-valuenow={fraction === undefined ? undefined : Math.round(fraction * 100)}
    >
      <div class:unknown={fraction === undefined} style:width="{(fraction ?? 0.25) * 100}%"></div>
    </div>
    {#if left}<div class="note left">{left}</div>{/if}
  </div>
  {#if oncancel}<Button onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  .meter {
    flex: 1;
    min-width: 7rem;
  }
  .done {
    font-variant-numeric: tabular-nums;
  }
  .left {
    margin-top: 0.25rem;
  }
  .left::first-letter {
    text-transform: uppercase;
  }
  .track {
    height: 0.25rem;
    margin-top: 0.25rem;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--hairline);
  }
  .track div {
    height: 100%;
    background: var(--accent);
  }
  @media (prefers-reduced-motion: no-preference) {
    .unknown {
      animation: sweep 1.4s linear infinite;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 400%;
    }
  }
</style>
