<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'normal' | 'quiet' | 'danger';
    icon?: IconName;
    /** Names a button that shows an icon alone. */
    label?: string;
  }

  let { variant = 'normal', icon, label, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  title={label}
  {...rest}
  class={['button', children ? variant : 'icon', rest.class]}
>
  {#if icon}<Icon name={icon} />{/if}
  {@render children?.()}
</button>
