<!-- The spot and forward rates that discounting will use. -->
<script lang="ts">
  import { Panel } from '../../components/index.ts';
  import { CurveChart, followBasis } from '../../import/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const hasCurve = $derived(typeof workbench.study.basis.discountRate !== 'number');
  const view = followBasis(workbench, () => hasCurve);
</script>

{#if hasCurve && view.value?.curve}
  <Panel title="Discount curve" subtitle="As it will be used" help="methods/basis#curves" stale={view.stale}>
    <CurveChart curve={view.value.curve} />
  </Panel>
{/if}
