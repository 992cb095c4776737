<!-- The figures at the first confidence level. While paths arrive, an early estimate stands in, and is marked. -->
<script lang="ts">
  import type { EarlyEstimate } from '../../../core/reserving/types.ts';
  import { amount, counted, percent, whole } from '../../../core/runtime/format.ts';
  import { driftOf, type Study } from '../../../core/study/schema.ts';
  import { driftName, modelName } from '../../../core/study/words/model.ts';
  import { Badge, Figure, FigureRow, Panel, type PanelState } from '../../components/index.ts';
  import { levelText, type ReserveResult } from '../../results/reserve-charts.ts';

  interface Props {
    figures: EarlyEstimate;
    study: Study;
    /** Absent while the figures are an early estimate. */
    result?: ReserveResult;
    status: PanelState;
  }

  let { figures, study, result, status }: Props = $props();
  const { confidence, quantile, cte, adverseFactor, adverseIndex, adverseFactorInterval } = $derived(
    figures.reserves[0],
  );
  const money = (value: number): string => amount(value, cte.value);
  const level = (factor: number): string => levelText(factor, adverseIndex && adverseIndex / adverseFactor);
  const interval = ({ low, high }: { low: number; high: number }, format: (end: number) => string): string =>
    `Sampling interval ${format(low)}\u00a0to\u00a0${format(high)}`;
  const claim = $derived(result?.book.claimProbability);

  const source = $derived.by(() => {
    const { file, driftShift, volatilityScale } = study.projection;
    if (file) return `from ${file}`;
    const drift = driftOf(study);
    return [
      `of ${modelName(study.model)}`,
      typeof drift === 'string' ? `${driftName(drift).toLowerCase()} drift` : `drift ${percent(drift.annualReturn)}`,
      driftShift !== 0 && `shifted by ${percent(driftShift)} a year`,
      volatilityScale !== 1 && `volatility at ${percent(volatilityScale)}`,
    ]
      .filter(Boolean)
      .join(' · ');
  });
</script>

<Panel
  title="Reserve at {percent(confidence)} confidence"
  subtitle={result ? `${counted(figures.paths, 'path')} ${source}` : `From the first ${whole(figures.paths)} paths`}
  help="methods/reserves#tail-measures"
  stale={result && status.stale}
  busy={status.busy}
>
  {#snippet actions()}
    {#if !result}<Badge tone="info">Early estimate: more paths are arriving</Badge>{/if}
  {/snippet}
  <div class="four">
    <FigureRow>
      <Figure primary label="Quantile reserve" value={money(quantile.value)} note={interval(quantile, money)} />
      <Figure label="CTE" value={money(cte.value)} note="Standard error {money(cte.standardError)}" />
      <Figure
        label="Adverse index level"
        value={level(adverseFactor)}
        unit={adverseIndex === null ? 'of today’s' : undefined}
        note={interval(adverseFactorInterval, level)}
      />
      <Figure
        label="Chance of a claim"
        value={percent(claim?.value, claim && Math.abs(claim.value - 0.5) > 0.49 ? 2 : 1)}
        note={claim ? `Standard error ${percent(claim.standardError, 2)}` : 'When the run ends'}
      />
    </FigureRow>
  </div>
</Panel>

<style>
  /* Two rows of two, rather than one figure left over. */
  @container results (max-width: 52rem) {
    .four :global(.figure) {
      flex-basis: 45%;
    }
  }
</style>
