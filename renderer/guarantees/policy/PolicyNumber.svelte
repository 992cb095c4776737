<script lang="ts">
  import { NumberField } from '../../components/index.ts';
  import type { PolicyEditing } from './editing.ts';
  import { POLICY_NUMBERS } from './fields.ts';

  let { editing, name }: { editing: PolicyEditing; name: keyof typeof POLICY_NUMBERS } = $props();
  /** As in a policy file, a benefit or a charge that is left empty is none. */
  const isOptional = $derived(name !== 'fund' && name !== 'count');
  const value = $derived(editing.policy[name]);
  const change = (number: number): void => editing.change({ [name]: number });
</script>

<NumberField
  {...POLICY_NUMBERS[name]}
  value={isOptional && value === 0 ? undefined : value}
  placeholder={isOptional ? '0' : undefined}
  error={editing.errorAt(name)}
  onchange={change}
  onclear={isOptional ? () => change(0) : undefined}
/>
