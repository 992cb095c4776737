<script lang="ts">
  import type { FeeSolution } from '../../../core/reserving/analysis-types.ts';
  import { amount, percent } from '../../../core/runtime/format.ts';
  import { Figure, FigureRow, Notice, Panel, type PanelState } from '../../components/index.ts';

  let { solution, status }: { solution: FeeSolution; status: PanelState } = $props();
  const { guaranteeFee, costWithoutFee, message } = $derived(solution);
</script>

<Panel title="Fair guarantee fee" help="methods/reserves#risk-neutral-value" {...status}>
  <FigureRow>
    <Figure
      primary
      label="Fee that covers the cost"
      value={guaranteeFee ? percent(guaranteeFee.value, 2) : 'None'}
      unit={guaranteeFee ? 'a year' : undefined}
      note={guaranteeFee ? `Standard error ${percent(guaranteeFee.standardError, 3)}` : undefined}
    />
    <Figure
      label="Cost with no guarantee fee"
      value={amount(costWithoutFee.value)}
      note="Standard error {amount(costWithoutFee.standardError, costWithoutFee.value)}"
    />
  </FigureRow>
  {#if guaranteeFee}<p class="note">{message}</p>{:else}<Notice tone="warn">{message}</Notice>{/if}
</Panel>
