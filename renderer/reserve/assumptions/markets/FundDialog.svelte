<!-- A named mix, to which policies and policy files refer. -->
<script lang="ts">
  import { percent } from '../../../../core/runtime/format.ts';
  import { LIMITS } from '../../../../core/runtime/limits.ts';
  import { holdingNames } from '../../../../core/study/words/holdings.ts';
  import { Button, Dialog, NumberField, TextField } from '../../../components/index.ts';
  import { useWorkbench } from '../../../state/workbench.svelte.ts';

  let { place, onclose }: { place: number; onclose: () => void } = $props();
  const workbench = useWorkbench();
  const funds = $derived(workbench.study.funds ?? []);
  const holdings = $derived(holdingNames(workbench.study));
  let fund = $derived(funds[place] ?? { name: `Fund ${place + 1}`, weights: { [holdings[0]]: 1 } });
  const name = $derived(fund.name.trim());
  const shares = $derived(new Map(Object.entries(fund.weights)));
  const total = $derived([...shares.values()].reduce((sum, share) => sum + share, 0));
  const isTaken = $derived(funds.some((other, at) => at !== place && other.name.toLowerCase() === name.toLowerCase()));
  const isWhole = $derived(Math.abs(total - 1) < 1e-9);
  const isReady = $derived(name !== '' && !isTaken && isWhole && !workbench.hasInvalidField);

  function keep(): void {
    if (!isReady) return;
    const weights = Object.fromEntries([...shares].filter(([, share]) => share > 0));
    workbench.document.set('funds', funds.toSpliced(place, 1, { name, weights }));
    onclose();
  }
</script>

<Dialog title="Fund" {onclose} onsubmit={keep}>
  <TextField
    label="Name"
    help="As it stands in the policy file’s column of fund names."
    maxlength={LIMITS.nameLength}
    value={fund.name}
    error={isTaken ? 'Another fund has this name.' : undefined}
    onchange={(to) => (fund = { ...fund, name: to })}
  />
  {#each new Set([...holdings, ...shares.keys()]) as held (held)}
    <NumberField
      label="Share in {held}"
      percent
      min={0}
      max={1}
      step={0.05}
      value={shares.get(held) ?? 0}
      onchange={(share) => (fund = { ...fund, weights: { ...fund.weights, [held]: share } })}
    />
  {/each}
  <p class={isWhole ? 'note' : 'field-error'}>
    {percent(total)} in all{isWhole ? ', rebalanced each month.' : ': the shares must add up to 100%.'}
  </p>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isReady}>Use this fund</Button>
  {/snippet}
</Dialog>
