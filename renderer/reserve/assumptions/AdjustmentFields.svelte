<!-- The two adjustments that a calibration test can adopt. The fold opens whenever one is in force. -->
<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { Button, Fold, NumberField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const { driftShift, volatilityScale } = $derived(workbench.study.projection);
  const isAdjusted = $derived(driftShift !== 0 || volatilityScale !== 1);
  let open = $state(false);

  $effect(() => {
    if (isAdjusted) open = true;
  });

  function remove(): void {
    workbench.document.update((study) => ({
      ...study,
      projection: { ...study.projection, driftShift: 0, volatilityScale: 1 },
    }));
  }
</script>

<Fold title="Adjustments" summary={isAdjusted ? `${percent(driftShift, 1)}, × ${volatilityScale}` : 'None'} bind:open>
  <NumberField
    label="Drift shift"
    help="Added to the annual log drift."
    percent
    min={-0.5}
    max={0.5}
    value={driftShift}
    {...workbench.field('projection.driftShift')}
  />
  <NumberField
    label="Volatility scale"
    help="Every shock, as a share of the model’s."
    percent
    min={0}
    max={5}
    step={0.01}
    value={volatilityScale}
    {...workbench.field('projection.volatilityScale')}
  />
  {#if isAdjusted}<div><Button onclick={remove}>Remove the adjustments</Button></div>{/if}
</Fold>
