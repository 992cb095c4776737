<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { described, type PolicyField, policyTerms } from '../../../core/study/words/policy.ts';
  import { Checkbox, DateField, Fold, SelectField, TextField } from '../../components/index.ts';
  import { fieldsUsed } from '../../products/edits.ts';
  import PolicyInputs from '../../products/PolicyInputs.svelte';
  import PolicyProduct from '../../products/PolicyProduct.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { currencyOptions } from '../setting/setting.ts';
  import type { PolicyEditing } from './editing.ts';
  import type { NumberName } from './fields.ts';
  import PolicyNumber from './PolicyNumber.svelte';
  import TermField from './TermField.svelte';
  import WeightFields from './WeightFields.svelte';

  const SEXES = [
    { value: undefined, label: 'Not given' },
    { value: 'male', label: 'Male' },
    { value: 'female', label: 'Female' },
  ] as const;

  /** A field that the product does not read stays in view until it is cleared. */
  const UNUSED = 'No effect: the product does not use it.';
  const RARE = ['birthDate', 'issueDate', 'durationMonths', 'currency'] as const;

  let { editing }: { editing: PolicyEditing } = $props();
  const { policy, errorAt, change } = $derived(editing);
  const workbench = useWorkbench();
  const isUsed = $derived(fieldsUsed(workbench.study, policy));
  const words = (key: PolicyField): { label: string; help: string } => ({
    label: described(key).label,
    help: described(key).help,
  });
  const rare = $derived(policyTerms(policy).filter(([label]) => RARE.some((key) => described(key).label === label)));
</script>

{#snippet ifOffered(name: NumberName)}
  {#if isUsed(name) || policy[name]}<PolicyNumber {editing} {name} help={isUsed(name) ? undefined : UNUSED} />{/if}
{/snippet}

{#snippet date(key: 'birthDate' | 'issueDate')}
  <DateField
    {...words(key)}
    value={policy[key]}
    error={errorAt(key)}
    onchange={(day) => change({ [key]: day })}
    onclear={() => change({ [key]: undefined })}
  />
{/snippet}

<div class="form">
  <div class="stack" role="group" aria-label="Fund and term">
    <h3 class="eyebrow">Fund and term</h3>
    <PolicyNumber {editing} name="fund" />
    <TermField value={policy} error={errorAt('termMonths') ?? errorAt('termDays')} onchange={change} />
    {@render ifOffered('contribution')}
    {@render ifOffered('fee')}
    {@render ifOffered('guaranteeFee')}
  </div>
  <div class="stack" role="group" aria-label="Benefits">
    <h3 class="eyebrow">Benefits</h3>
    {@render ifOffered('maturityBenefit')}
    {@render ifOffered('deathBenefit')}
    {@render ifOffered('withdrawal')}
    {@render ifOffered('rollUp')}
    {#if isUsed('ratchet') || policy.ratchet}<Checkbox
        {...words('ratchet')}
        {...isUsed('ratchet') ? {} : { help: UNUSED }}
        value={policy.ratchet}
        onchange={(ratchet) => change({ ratchet })}
      />{/if}
  </div>
  <div class="stack" role="group" aria-label="Policyholder">
    <h3 class="eyebrow">Policyholder</h3>
    <PolicyNumber {editing} name="age" />
    <SelectField
      {...words('sex')}
      inline
      options={SEXES}
      value={policy.sex}
      error={errorAt('sex')}
      onchange={(sex) => change({ sex })}
    />
    <PolicyNumber {editing} name="count" />
    <div class={workbench.study.products?.length ? 'stack' : 'columns'}>
      <TextField
        label={described('id').label}
        value={policy.id ?? ''}
        maxlength={LIMITS.nameLength}
        onchange={(text) => change({ id: text || undefined })}
      /><PolicyProduct {editing} />
    </div>
  </div>
  <WeightFields {editing} />
</div>
<Fold title="Dates, time in force and currency" summary={rare.map(([label, value]) => `${label}: ${value}`).join('. ')}>
  <div class="form">
    <div class="stack"><PolicyNumber {editing} name="durationMonths" />{@render date('issueDate')}</div>
    {@render date('birthDate')}
    <SelectField
      {...words('currency')}
      inline
      options={currencyOptions(policy.currency, 'The study’s')}
      value={policy.currency}
      onchange={(currency) => change({ currency })}
    />
  </div>
</Fold>
<PolicyInputs {editing} />

<style>
  /* A product may use none of a group's fields. */
  .stack:has(> h3:only-child) {
    display: none;
  }
  .form {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr));
    align-items: start;
    gap: 1.25rem 2rem;
  }
</style>
