<!-- One row of a book. Nothing reaches the study until it is confirmed, so a large book is not rerun at each key. -->
<script lang="ts">
  import type { StudyPolicy } from '../../../core/study/schema.ts';
  import { Button, Dialog, Notice, trackInvalidFields } from '../../components/index.ts';
  import type { PolicyEditing } from '../policy/editing.ts';
  import { changed, faultsOf } from '../policy/fields.ts';
  import PolicyForm from '../policy/PolicyForm.svelte';

  interface Props {
    title: string;
    action: string;
    policy: StudyPolicy;
    /** The last run's errors for the policy, before any edit in this dialog. */
    errorAt?: PolicyEditing['errorAt'];
    /** What else confirming will do. */
    consequence?: string;
    onconfirm: (policy: StudyPolicy) => void;
    onclose: () => void;
  }

  let { title, action, policy: original, errorAt, consequence, onconfirm, onclose }: Props = $props();
  const invalid = trackInvalidFields();
  // svelte-ignore state_referenced_locally (the dialog edits a copy)
  let policy = $state.raw(original);
  const faults = $derived(faultsOf(policy));
  const isValid = $derived(invalid.size === 0 && Object.keys(faults).length === 0);
  const editing: PolicyEditing = $derived({
    policy,
    errorAt: (key) => faults[key] ?? (policy[key] === original[key] ? errorAt?.(key) : undefined),
    change: (changes) => (policy = changed(policy, changes)),
  });

  function submit(): void {
    if (!isValid) return;
    const close = onclose;
    onconfirm(policy);
    close();
  }
</script>

<Dialog {title} size="large" {onclose} onsubmit={submit}>
  {#if consequence}<Notice tone="warn">{consequence}</Notice>{/if}
  <PolicyForm {editing} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isValid}>{action}</Button>
  {/snippet}
</Dialog>
