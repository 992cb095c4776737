<script lang="ts">
  import { described } from '../../../core/study/words/policy.ts';
  import { NumberField } from '../../components/index.ts';
  import type { PolicyEditing } from './editing.ts';
  import { type NumberName, numberProps } from './fields.ts';

  let { editing, name, help }: { editing: PolicyEditing; name: NumberName; help?: string } = $props();
  const { required, default: usual } = $derived(described(name));
  /** As in a policy file, an empty benefit or charge means zero. */
  const isOptional = $derived(!required && !usual);
  const value = $derived(editing.policy[name]);
  const change = (number: unknown): void => editing.change({ [name]: number });
</script>

<NumberField
  {...numberProps(name)}
  help={help ?? described(name).help}
  value={isOptional && value === usual ? undefined : value}
  placeholder={isOptional ? String(usual ?? 'Not given') : undefined}
  error={editing.errorAt(name)}
  onchange={change}
  onclear={isOptional ? () => change(usual) : undefined}
/>
