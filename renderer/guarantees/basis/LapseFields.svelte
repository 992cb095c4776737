<script lang="ts">
  import { LONGEST_CURVE_YEARS } from '../../../core/study/schema.ts';
  import { Checkbox, FieldGroup, NumberField, NumberListField, Segmented } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const PATTERNS = [
    { value: false, label: 'Flat' },
    { value: true, label: 'By year' },
  ];
  const RULES = { percent: true, min: 0, max: 1 };

  const workbench = useWorkbench();
  const { lapse, dynamicLapse } = $derived(workbench.study.basis);
  const rates = $derived([lapse].flat());
</script>

<FieldGroup title="Lapses" help="methods/reserves#a-month-of-a-policy">
  <Segmented
    label="Lapse pattern"
    hideLabel
    options={PATTERNS}
    value={Array.isArray(lapse)}
    onchange={(isByYear) => workbench.document.set('basis.lapse', isByYear ? rates : rates.at(-1))}
  />
  {#if Array.isArray(lapse)}
    <NumberListField
      label="Lapse rates"
      repeats
      help="For years 1, 2 and so on. The last continues."
      {...RULES}
      maxCount={LONGEST_CURVE_YEARS}
      value={lapse}
      {...workbench.field('basis.lapse')}
    />
  {:else}
    <NumberField
      label="Lapse rate"
      help="A year. Those who leave make no claim."
      {...RULES}
      step={0.005}
      value={lapse}
      {...workbench.field('basis.lapse')}
    />
  {/if}
  <Checkbox
    label="Dynamic lapses"
    help="Lapses fall, by up to half, as the guarantee outgrows the fund."
    value={dynamicLapse}
    {...workbench.field('basis.dynamicLapse')}
  />
</FieldGroup>
