<script lang="ts">
  import { Button } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { ActionProps } from '../action-props.ts';

  let { result, status }: ActionProps<'calibration'> = $props();
  const workbench = useWorkbench();

  function adopt(): void {
    const { driftShift, volatilityScale } = result.adjustment!;
    workbench.document.update((study) => ({
      ...study,
      projection: { ...study.projection, driftShift, volatilityScale },
    }));
    void workbench.runAnalysis('calibration');
    workbench.offerUndo('The change is now an assumption of the study.', () => workbench.runAnalysis('calibration'));
  }
</script>

<Button variant="primary" icon="check" disabled={status.stale || status.busy} onclick={adopt}>Adopt this change</Button>
