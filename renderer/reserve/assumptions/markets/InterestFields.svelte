<script lang="ts">
  import { MARKET_RANGES } from '../../../../core/study/schema.ts';
  import { Checkbox, Fold, NumberField } from '../../../components/index.ts';
  import { useWorkbench } from '../../../state/workbench.svelte.ts';
  import { NEW_INTEREST } from './edits.ts';

  const workbench = useWorkbench();
  const { interest } = $derived(workbench.study);
</script>

<Fold title="Interest" summary={interest ? 'Random' : 'Follows the curve'}>
  <Checkbox
    label="Interest is random"
    help="Hull and White’s model, fitted to the curve. The starting values are only examples."
    value={interest !== undefined}
    error={interest && workbench.study.projection.file ? workbench.errorAt('interest') : undefined}
    onchange={(isRandom) => workbench.document.set('interest', isRandom ? NEW_INTEREST : undefined)}
  />
  {#if interest}
    <NumberField
      label="Rate volatility"
      help="Of the short rate: 1% is 100 bp a year."
      percent
      {...MARKET_RANGES.rateVolatility}
      step={0.001}
      value={interest.volatility}
      {...workbench.field('interest.volatility')}
    />
    <NumberField
      label="Mean reversion"
      help="At 0.1, half of a shock to rates fades in seven years."
      {...MARKET_RANGES.meanReversion}
      step={0.01}
      value={interest.meanReversion}
      {...workbench.field('interest.meanReversion')}
    />
    <NumberField
      label="Correlation"
      help="Of the short rate with the index."
      {...MARKET_RANGES.correlation}
      step={0.05}
      value={interest.correlation ?? 0}
      {...workbench.field('interest.correlation')}
    />
    <NumberField
      label="Term premium"
      help="Real-world rates settle this far below the curve’s forward rates."
      percent
      {...MARKET_RANGES.termPremium}
      step={0.0025}
      value={interest.termPremium ?? 0}
      {...workbench.field('interest.termPremium')}
    />
  {/if}
</Fold>
