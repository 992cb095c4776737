<!-- The study's lapses, or a product's. -->
<script lang="ts">
  import { LONGEST_CURVE_YEARS } from '../../../core/study/schema.ts';
  import type { ProductBasis } from '../../../core/study/schema/basis.ts';
  import { NumberField, NumberListField, Segmented, SelectField } from '../../components/index.ts';
  import type { BasisEditor } from './editor.svelte.ts';

  const PATTERNS = [
    { value: false, label: 'Flat' },
    { value: true, label: 'By year' },
  ];
  const STARTS = [
    { value: 'projection-year', label: 'Today: projection years' },
    { value: 'policy-year', label: 'Issue: policy years' },
  ];
  const RULES = { percent: true, min: 0, max: 1 };

  interface Props {
    editor: BasisEditor;
    /** The keys that lead to the section with the lapse settings. */
    path: string[];
    lapse: number | number[];
    lapseBy: ProductBasis['lapseBy'];
  }

  let { editor, path, lapse, lapseBy = 'projection-year' }: Props = $props();
  const rates = $derived([lapse].flat());
</script>

<Segmented
  label="Lapse pattern"
  hideLabel
  options={PATTERNS}
  value={Array.isArray(lapse)}
  onchange={(isByYear) => editor.set([...path, 'lapse'], isByYear ? rates : rates.at(-1))}
/>
{#if Array.isArray(lapse)}
  <NumberListField
    label="Lapse rates"
    repeats
    help="For years 1, 2 and so on. The last continues."
    {...RULES}
    maxCount={LONGEST_CURVE_YEARS}
    value={lapse}
    {...editor.field([...path, 'lapse'])}
  />
  <SelectField
    label="Years count from"
    help={lapseBy === 'policy-year'
      ? 'Each policy starts at the rate for its own duration.'
      : 'Every policy starts at the first rate.'}
    options={STARTS}
    value={lapseBy}
    {...editor.field([...path, 'lapseBy'])}
  />
{:else}
  <NumberField
    label="Lapse rate"
    help="A year. Those who leave make no claim."
    {...RULES}
    step={0.005}
    value={lapse}
    {...editor.field([...path, 'lapse'])}
  />
{/if}
