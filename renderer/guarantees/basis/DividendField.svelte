<script lang="ts">
  import { NumberField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const workbench = useWorkbench();
  const { dividendYield, file } = $derived(workbench.study.projection);
</script>

<NumberField
  label="Dividend yield"
  help={file ? 'Leave at 0 if the paths are total returns.' : 'A year, earned on top of the index.'}
  percent
  min={0}
  max={0.5}
  value={dividendYield}
  {...workbench.field('projection.dividendYield')}
/>
