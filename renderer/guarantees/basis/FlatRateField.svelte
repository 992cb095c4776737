<script lang="ts">
  import { NumberField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  let { value }: { value: number } = $props();
  const workbench = useWorkbench();
</script>

<NumberField
  label="Discount rate"
  help={value === 0 ? 'At 0%, claims are not discounted.' : 'A year, compounded annually.'}
  percent
  min={-0.1}
  max={0.5}
  {value}
  {...workbench.field('basis.discountRate')}
/>
