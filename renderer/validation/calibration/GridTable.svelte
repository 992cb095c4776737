<script lang="ts">
  import { fixed, percent } from '../../../core/runtime/format.ts';
  import { capitalised } from '../../../core/study/words/model.ts';
  import { horizonName } from '../../../core/study/words/validation.ts';
  import type { CalibrationPoint } from '../../../core/validation/types.ts';
  import { Badge } from '../../components/index.ts';
  import { clipboardText } from '../../components/table/clipboard.ts';
  import CopyTool from '../../components/table/CopyTool.svelte';
  import { gridRows, horizonsOf } from './conditions.ts';

  const LABEL = 'Calibration grid';

  let { points }: { points: CalibrationPoint[] } = $props();
  const horizons = $derived(horizonsOf(points));
  const outcomeOf = ({ passed, borderline }: CalibrationPoint): string =>
    capitalised(`${borderline ? 'narrow ' : ''}${passed ? 'pass' : 'fail'}`);

  /** A copy has a line for each point, with every figure in a cell of its own. */
  function text(): string {
    return clipboardText<CalibrationPoint>(
      [
        { label: 'Years', value: (point) => point.years },
        { label: 'Percentile', value: (point) => point.percentile },
        { label: 'Bound', value: (point) => point.bound },
        { label: 'Limit', value: (point) => point.limit },
        { label: 'Factor', value: (point) => point.factor },
        { label: 'Interval from', value: (point) => point.low },
        { label: 'Interval to', value: (point) => point.high },
        { label: 'Outcome', value: outcomeOf },
      ],
      points,
    );
  }
</script>

<div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the table must scroll by keyboard) -->
  <div class="table-scroll" role="group" aria-label={LABEL} tabindex="0">
    <table class="table" aria-label={LABEL}>
      <thead>
        <tr>
          <th scope="col">Percentile</th>
          {#each horizons as years (years)}<th scope="col" class="number">{horizonName(years)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each gridRows(points) as { percentile, byYears }, place (place)}
          <tr>
            <th scope="row">{percent(percentile)}</th>
            {#each horizons as years (years)}
              {@const point = byYears.get(years)}
              <td class="number">
                {#if point}
                  {fixed(point.factor, 3)}
                  <span class="muted">
                    {point.factor > point.limit ? '>' : point.factor < point.limit ? '<' : '='}
                    {fixed(point.limit, 3)}
                  </span>
                  <p class="note">
                    <Badge tone={point.passed ? 'pass' : 'fail'}>{outcomeOf(point)}</Badge>
                    {fixed(point.low, 3)} to {fixed(point.high, 3)}
                  </p>
                {:else}
                  –
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class="row"><CopyTool label={LABEL} {text} /></div>
</div>
