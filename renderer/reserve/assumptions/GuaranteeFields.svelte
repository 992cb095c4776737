<!-- A single policy's main terms. Anything more is a line that leads to the Guarantees screen. -->
<script lang="ts">
  import { amount, counted } from '../../../core/runtime/format.ts';
  import { termsWithInputs } from '../../../core/study/words/products.ts';
  import { Button, FieldGroup } from '../../components/index.ts';
  import { singlePolicy } from '../../guarantees/policy/editing.ts';
  import PolicyNumber from '../../guarantees/policy/PolicyNumber.svelte';
  import TermField from '../../guarantees/policy/TermField.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const IN_VIEW = ['Fund', 'Term', 'Maturity guarantee'];

  const workbench = useWorkbench();
  const { policies, basis } = $derived(workbench.study);
  const editing = $derived(singlePolicy(workbench));

  const summary = $derived.by(() => {
    if (!policies) return 'The study has no policy yet.';
    const decrements = [basis.mortality && 'deaths', [basis.lapse].flat().some(Boolean) && 'lapses'].filter(Boolean);
    const others =
      editing &&
      termsWithInputs(editing.policy, workbench.study.products).filter(([label]) => !IN_VIEW.includes(label));
    const terms = others ? others.map(([label, value]) => `${label}: ${value}.`) : [bookLine()];
    return [...terms, decrements.length > 0 ? `With ${decrements.join(' and ')}.` : ''].join(' ').trim();
  });

  function bookLine(): string {
    const { value, study } = workbench.reserve;
    const totals = study?.policies === policies ? value?.result.book?.totals : undefined;
    const source = Array.isArray(policies) ? `A book of ${counted(policies.length, 'row')}` : policies?.file;
    if (!totals) return `${source}.`;
    return `${source}: ${counted(totals.count, 'policy', 'policies')}, with funds of ${amount(totals.fund)}.`;
  }
</script>

<FieldGroup title="Guarantee" help="methods/reserves#a-month-of-a-policy">
  {#if editing}
    {@const { policy, errorAt, change } = editing}
    <PolicyNumber {editing} name="fund" />
    <PolicyNumber {editing} name="maturityBenefit" />
    <TermField value={policy} error={errorAt('termMonths') ?? errorAt('termDays')} onchange={change} />
  {/if}
  {#if summary}<p class="note">{summary}</p>{/if}
  <div>
    <Button icon="guarantees" onclick={() => (workbench.screen = 'guarantees')}>
      {editing ? 'Benefits, fees and basis' : 'Policies and basis'}
    </Button>
  </div>
</FieldGroup>
