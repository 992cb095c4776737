<script lang="ts">
  import { LIMITS } from '../../../../core/runtime/limits.ts';
  import { MARKET_RANGES } from '../../../../core/study/schema.ts';
  import { holdingNames } from '../../../../core/study/words/holdings.ts';
  import { Button, Dialog, NumberField, Segmented, TextField } from '../../../components/index.ts';
  import { useWorkbench } from '../../../state/workbench.svelte.ts';
  import { NEW_ASSETS, type StudyAsset, withAsset } from './edits.ts';

  const KINDS = [
    { value: 'bond', label: 'Bonds' },
    { value: 'cash', label: 'Cash' },
    { value: 'equity', label: 'Equities' },
  ] as const;

  let { place, onclose }: { place: number; onclose: () => void } = $props();
  const workbench = useWorkbench();
  const original = $derived(workbench.study.assets?.[place]);
  let asset: StudyAsset = $derived(original ?? NEW_ASSETS.bond);
  const name = $derived(asset.name.trim());
  const isTaken = $derived(
    holdingNames(workbench.study).some(
      (other) => other !== original?.name && other.toLowerCase() === name.toLowerCase(),
    ),
  );
  const isReady = $derived(name !== '' && !isTaken && !workbench.hasInvalidField);
  const change = (changes: object): StudyAsset => (asset = { ...asset, ...changes });

  function chooseKind(kind: StudyAsset['kind']): void {
    const isOwnName = original !== undefined || asset.name !== NEW_ASSETS[asset.kind].name;
    asset = { ...NEW_ASSETS[kind], ...(isOwnName && { name: asset.name }) };
  }

  function keep(): void {
    if (!isReady) return;
    const kept = { ...asset, name };
    workbench.document.update((study) => withAsset(study, place, kept));
    onclose();
  }
</script>

<Dialog title="Asset" {onclose} onsubmit={keep}>
  <Segmented label="Kind" options={KINDS} value={asset.kind} onchange={chooseKind} />
  <TextField
    label="Name"
    maxlength={LIMITS.nameLength}
    value={asset.name}
    error={isTaken ? 'The study already has this name.' : undefined}
    onchange={(to) => change({ name: to })}
  />
  {#if asset.kind === 'bond'}
    <NumberField
      label="Term"
      help="Of the zero-coupon bond that is held, and rolled each month. Use the fund’s duration."
      unit="years"
      min={0.083}
      max={MARKET_RANGES.termYears.max}
      value={asset.termYears}
      onchange={(termYears) => change({ termYears })}
    />
    <NumberField
      label="Spread"
      help="Earned over the curve, after defaults. The market value leaves it out."
      percent
      {...MARKET_RANGES.spread}
      step={0.0025}
      value={asset.spread ?? 0}
      onchange={(spread) => change({ spread })}
    />
  {:else if asset.kind === 'equity'}
    <NumberField
      label="Total return"
      help="The median path’s return a year, with dividends."
      percent
      {...MARKET_RANGES.annualReturn}
      value={asset.annualReturn}
      onchange={(annualReturn) => change({ annualReturn })}
    />
    <NumberField
      label="Volatility"
      percent
      {...MARKET_RANGES.equityVolatility}
      value={asset.volatility}
      onchange={(volatility) => change({ volatility })}
    />
    <NumberField
      label="Correlation with the index"
      {...MARKET_RANGES.correlation}
      step={0.05}
      value={asset.correlation ?? 0}
      onchange={(correlation) => change({ correlation })}
    />
  {:else}
    <p class="note">Cash earns the short rate: the curve’s forward rate, unless interest is random.</p>
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!isReady}>Use this asset</Button>
  {/snippet}
</Dialog>
