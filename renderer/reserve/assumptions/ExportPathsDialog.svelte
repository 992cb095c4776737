<script lang="ts">
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, Dialog, NumberField, trackInvalidFields } from '../../components/index.ts';
  import { exportDraft } from '../../state/commands.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const USUAL_PATHS = 10_000;

  let { onclose }: { onclose: () => void } = $props();
  const workbench = useWorkbench();
  const { service, document, reserve } = workbench;
  const invalid = trackInvalidFields();
  let paths = $state(Math.min(reserve.value?.result.book?.paths ?? USUAL_PATHS, USUAL_PATHS));

  function submit(): void {
    if (invalid.size > 0) return;
    const count = paths;
    onclose();
    void exportDraft(workbench, 'Exporting the paths', (job) => service.exportPaths(job, document.draft, count));
  }
</script>

<Dialog title="Export paths" {onclose} onsubmit={submit}>
  <p>
    A CSV file with a row for each path: a leading 1, then each month’s own factor, up to the longest term. The factors
    are those of the price index, without dividends.
  </p>
  <NumberField
    label="Paths to export"
    help="The first ones of this run, in order."
    integer
    min={1}
    max={LIMITS.paths}
    step={1_000}
    value={paths}
    onchange={(count) => (paths = count)}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={invalid.size > 0}>Export</Button>
  {/snippet}
</Dialog>
