<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import { Fold, NumberField } from '../../components/index.ts';
  import DividendField from '../../guarantees/basis/DividendField.svelte';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import OwnDriftFields from './markets/OwnDriftFields.svelte';

  const workbench = useWorkbench();
  const { projection, data } = $derived(workbench.study);
  const { dividendYield, indexLevel } = $derived(projection);
</script>

<Fold title="Index" summary={dividendYield ? `${percent(dividendYield)} dividends` : 'No dividends'}>
  <DividendField />
  <NumberField
    label="Today’s level"
    help="It sets the adverse level, and not the reserve."
    above={0}
    step={100}
    placeholder={data ? 'Last close' : 'Not given'}
    value={indexLevel}
    {...workbench.field('projection.indexLevel')}
    onclear={() => workbench.document.set('projection.indexLevel', undefined)}
  />
  <OwnDriftFields />
</Fold>
