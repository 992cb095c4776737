<script lang="ts">
  import { FieldGroup, FileLine } from '../../components/index.ts';
  import FlatRateField from '../../guarantees/basis/FlatRateField.svelte';
  import ConfidenceField from '../../results/ConfidenceField.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import AdjustmentFields from './AdjustmentFields.svelte';
  import AssetPathFiles from './AssetPathFiles.svelte';
  import DriftFields from './DriftFields.svelte';
  import GuaranteeFields from './GuaranteeFields.svelte';
  import ImportedPaths from './ImportedPaths.svelte';
  import IndexFields from './IndexFields.svelte';
  import AssetFields from './markets/AssetFields.svelte';
  import InterestFields from './markets/InterestFields.svelte';
  import PathFileFields from './PathFileFields.svelte';
  import SimulationFields from './SimulationFields.svelte';

  const workbench = useWorkbench();
  const { basis, projection } = $derived(workbench.study);
  const toCurve = [{ label: 'Edit under Guarantees', onselect: () => (workbench.screen = 'guarantees') }];
</script>

<GuaranteeFields />
<FieldGroup title="Valuation" help="methods/simulation#drift">
  <ConfidenceField help="The first gives the headline reserve." />
  {#if typeof basis.discountRate === 'number'}
    <FlatRateField value={basis.discountRate} />
  {:else}
    {@const note = Array.isArray(basis.discountRate) ? 'Typed in, year by year' : basis.discountRate.file}
    <FileLine name="Spot curve" {note} items={toCurve} />
  {/if}
  {#if projection.file}<ImportedPaths file={projection.file} />{:else}<DriftFields />{/if}
</FieldGroup>
{#if projection.file}<AssetPathFiles />{/if}
{#if !projection.file}<AdjustmentFields />{/if}
<IndexFields />
<AssetFields />
{#if !projection.file || workbench.study.interest}<InterestFields />{/if}
<SimulationFields />
<PathFileFields />
