<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { FieldGroup, NumberListField } from '../../components/index.ts';
  import FileLine from '../../data/sources/FileLine.svelte';
  import FlatRateField from '../../guarantees/basis/FlatRateField.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import AdjustmentFields from './AdjustmentFields.svelte';
  import DriftFields from './DriftFields.svelte';
  import GuaranteeFields from './GuaranteeFields.svelte';
  import ImportedPaths from './ImportedPaths.svelte';
  import IndexFields from './IndexFields.svelte';
  import PathFileFields from './PathFileFields.svelte';
  import SimulationFields from './SimulationFields.svelte';

  const workbench = useWorkbench();
  const { confidence, basis, projection } = $derived(workbench.study);
  const toCurve = [{ label: 'Edit under Guarantees', onselect: () => (workbench.screen = 'guarantees') }];
</script>

<GuaranteeFields />
<FieldGroup title="Valuation" help="methods/simulation#drift">
  <NumberListField
    label="Confidence levels"
    help="The first gives the headline reserve."
    percent
    min={0.5}
    below={1}
    maxCount={LIMITS.confidenceLevels}
    value={confidence}
    {...workbench.field('confidence')}
  />
  {#if projection.file}<ImportedPaths file={projection.file} />{:else}<DriftFields />{/if}
  {#if typeof basis.discountRate === 'number'}
    <FlatRateField value={basis.discountRate} />
  {:else}
    {@const note = Array.isArray(basis.discountRate) ? 'Typed in, year by year' : basis.discountRate.file}
    <FileLine name="Spot curve" {note} items={toCurve} />
  {/if}
</FieldGroup>
{#if !projection.file}<AdjustmentFields />{/if}
<IndexFields />
<SimulationFields />
<PathFileFields />
