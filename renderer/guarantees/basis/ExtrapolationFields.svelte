<script lang="ts">
  import { LONGEST_CURVE_YEARS } from '../../../core/study/schema.ts';
  import type { CurveReference } from '../../../core/study/schema/basis.ts';
  import { NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const FIELD = 'basis.discountRate.extrapolation';
  const METHODS = [
    { value: false, label: 'The last spot rate continues' },
    { value: true, label: 'Smith-Wilson' },
  ];
  const STARTING_POINT = { ultimateForwardRate: 0.033 };

  let { extrapolation }: { extrapolation: CurveReference['extrapolation'] } = $props();
  const workbench = useWorkbench();
  const { document } = workbench;
</script>

<SelectField
  label="Extrapolation"
  options={METHODS}
  value={extrapolation !== undefined}
  onchange={(isOn) => document.set(FIELD, isOn ? STARTING_POINT : undefined)}
/>
{#if extrapolation}
  <NumberField
    label="Ultimate forward rate"
    help="Your own assumption: forward rates tend to it."
    percent
    min={-0.02}
    max={0.2}
    step={0.001}
    value={extrapolation.ultimateForwardRate}
    {...workbench.field(`${FIELD}.ultimateForwardRate`)}
  />
  <NumberField
    label="Last liquid year"
    help="The file’s later rates are not used. If empty, its last year."
    integer
    min={1}
    max={LONGEST_CURVE_YEARS}
    value={extrapolation.lastLiquidYear}
    {...workbench.field(`${FIELD}.lastLiquidYear`)}
    onclear={() => document.set(`${FIELD}.lastLiquidYear`, undefined)}
  />
  <NumberField
    label="Alpha"
    help="The speed of convergence. If empty, the least that converges in time."
    min={0.01}
    max={1}
    step={0.01}
    value={extrapolation.alpha}
    {...workbench.field(`${FIELD}.alpha`)}
    onclear={() => document.set(`${FIELD}.alpha`, undefined)}
  />
{/if}
