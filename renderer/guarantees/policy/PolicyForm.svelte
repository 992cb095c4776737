<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Checkbox, NumberField, SelectField, TextField } from '../../components/index.ts';
  import type { PolicyEditing } from './editing.ts';
  import PolicyNumber from './PolicyNumber.svelte';
  import TermField from './TermField.svelte';
  import WeightFields from './WeightFields.svelte';

  const SEXES = [
    { value: undefined, label: 'Not given' },
    { value: 'male', label: 'Male' },
    { value: 'female', label: 'Female' },
  ] as const;

  let { editing }: { editing: PolicyEditing } = $props();
  const { policy, errorAt, change } = $derived(editing);
</script>

{#snippet name(key: 'id' | 'product', label: string)}
  <TextField
    {label}
    value={policy[key] ?? ''}
    maxlength={LIMITS.nameLength}
    onchange={(text) => change({ [key]: text || undefined })}
  />
{/snippet}

<div class="form">
  <div class="stack" role="group" aria-label="Fund and term">
    <h3 class="eyebrow">Fund and term</h3>
    <PolicyNumber {editing} name="fund" />
    <TermField value={policy} error={errorAt('termMonths') ?? errorAt('termDays')} onchange={change} />
    <PolicyNumber {editing} name="contribution" />
    <PolicyNumber {editing} name="fee" />
    <PolicyNumber {editing} name="guaranteeFee" />
  </div>
  <div class="stack" role="group" aria-label="Benefits">
    <h3 class="eyebrow">Benefits</h3>
    <PolicyNumber {editing} name="maturityBenefit" />
    <PolicyNumber {editing} name="deathBenefit" />
    <PolicyNumber {editing} name="withdrawal" />
    <PolicyNumber {editing} name="rollUp" />
    <Checkbox
      label="Annual ratchet"
      help="The guarantees rise to the fund each year."
      value={policy.ratchet}
      onchange={(ratchet) => change({ ratchet })}
    />
  </div>
  <div class="stack" role="group" aria-label="Policyholder">
    <h3 class="eyebrow">Policyholder</h3>
    <NumberField
      label="Age"
      help="Today. Needed only with a life table."
      min={0}
      max={130}
      placeholder="Not given"
      value={policy.age}
      error={errorAt('age')}
      onchange={(age) => change({ age })}
      onclear={() => change({ age: undefined })}
    />
    <SelectField
      label="Sex"
      help="Picks the life table’s rates."
      inline
      options={SEXES}
      value={policy.sex}
      error={errorAt('sex')}
      onchange={(sex) => change({ sex })}
    />
    <PolicyNumber {editing} name="count" />
    <div class="columns">{@render name('id', 'Policy ID')}{@render name('product', 'Product')}</div>
  </div>
  <WeightFields {editing} />
</div>

<style>
  .form {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr));
    align-items: start;
    gap: 1.25rem 2rem;
  }
</style>
