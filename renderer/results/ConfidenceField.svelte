<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { NumberListField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help = 'The study’s own: a change here changes the reserve too.' }: { help?: string } = $props();
  const workbench = useWorkbench();
</script>

<NumberListField
  label="Confidence levels"
  {help}
  percent
  min={0.5}
  below={1}
  maxCount={LIMITS.confidenceLevels}
  value={workbench.study.confidence}
  {...workbench.field('confidence')}
/>
