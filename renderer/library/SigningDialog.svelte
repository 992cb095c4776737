<!-- A saved scenario never changes, so what is entered here serves this export only. -->
<script lang="ts">
  import type { Study } from '../../core/study/schema.ts';
  import type { Signing } from '../../core/study/schema/signing.ts';
  import ReportDialog from '../shell/ReportDialog.svelte';
  import { useLibrary } from './state.svelte.ts';

  let { ids, study }: { ids: number[]; study: Study } = $props();
  const library = useLibrary();
  const { workbench } = library;
  const { service } = workbench;
  const close = (): void => void (library.signing = undefined);

  function write(signing: Signing): void {
    const chosen = ids;
    close();
    void workbench.exportFile('Writing the report', (job) =>
      chosen.length > 1
        ? service.exportComparisonReport(job, chosen, signing)
        : service.exportScenarioReport(chosen[0], signing),
    );
  }
</script>

<ReportDialog {study} onclose={close} onexport={write} />
