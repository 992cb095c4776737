<!-- Which of a result's confidence levels a panel shows. -->
<script lang="ts">
  import { percent } from '../../core/runtime/format.ts';
  import { Segmented, SelectField } from '../components/index.ts';
  import { placeOf } from './choices.ts';

  let { levels, level = $bindable() }: { levels: readonly number[]; level: number | undefined } = $props();
  const options = $derived([...new Set(levels)].map((value) => ({ value, label: percent(value) })));
  const Choice = $derived(options.length > 4 ? SelectField : Segmented);
</script>

{#if options.length > 1}
  <Choice
    label="Confidence level shown"
    hideLabel
    {options}
    value={levels[placeOf(levels, level)]}
    onchange={(value) => (level = value)}
  />
{/if}
