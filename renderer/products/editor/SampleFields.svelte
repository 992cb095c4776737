<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SamplePolicy } from '../../../core/products/sample.ts';
  import { counted, whole } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Checkbox, Fold, NumberField } from '../../components/index.ts';
  import { numberProps } from '../../guarantees/policy/fields.ts';

  const NUMBERS = [
    'fund',
    'contribution',
    'maturityBenefit',
    'deathBenefit',
    'withdrawal',
    'rollUp',
    'fee',
    'guaranteeFee',
    'age',
    'durationMonths',
  ] as const;

  let { policy = $bindable(), children }: { policy: SamplePolicy; children: Snippet } = $props();
  const change = (changes: Partial<SamplePolicy>): void => void (policy = { ...policy, ...changes });
  const summary = $derived(
    `Fund ${whole(policy.fund)}, ${whole(policy.contribution)} a month, age ${policy.age}, ${counted(policy.termMonths, 'month')}`,
  );
</script>

<Fold title="Sample policy" {summary}>
  <p class="note">{@render children()}</p>
  <div class="fields">
    {#each NUMBERS as name (name)}
      <NumberField
        {...numberProps(name)}
        help={undefined}
        value={policy[name]}
        onchange={(value) => change({ [name]: value })}
      />
    {/each}
    <NumberField
      label="Term"
      unit="months"
      integer
      min={1}
      max={LIMITS.termMonths}
      value={policy.termMonths}
      onchange={(termMonths) => change({ termMonths })}
    />
    <div class="columns">
      <Checkbox label="Ratchet" value={policy.ratchet} onchange={(ratchet) => change({ ratchet })} />
      <Checkbox
        label="Female"
        value={policy.sex === 'female'}
        onchange={(isFemale) => change({ sex: isFemale ? 'female' : 'male' })}
      />
    </div>
  </div>
</Fold>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.375rem 2rem;
  }
</style>
