<!-- The report for signing on the study on screen. What is chosen here becomes a part of the study. -->
<script lang="ts">
  import { ANALYSES, analysisOf } from '../../core/analyses/list.ts';
  import { isRiskNeutral } from '../../core/study/reports/measures.ts';
  import type { Signing } from '../../core/study/schema/signing.ts';
  import { CheckboxGroup, Notice } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import ReportDialog from './ReportDialog.svelte';

  /** The analyses suggested for the report: they show the reserve's uncertainty and sensitivities. */
  const SUGGESTED = ['parameterUncertainty', 'league', 'sensitivities'] as const;

  let { onclose }: { onclose: () => void } = $props();
  const workbench = useWorkbench();
  const { service, document, study } = workbench;
  const hasModelSpread = !study.projection.file && !isRiskNeutral(study);
  const missing = SUGGESTED.filter(
    (name) => !study[name] && !workbench.obstacleTo(name) && (name !== 'league' || hasModelSpread),
  );
  let added: readonly (typeof SUGGESTED)[number][] = $state.raw(missing);
  const owed = $derived(ANALYSES.filter((name) => study[name] && !workbench.currentResult(name)));

  async function exportReport(report: Signing): Promise<void> {
    const settings = Object.fromEntries(added.map((name) => [name, workbench.settingsOf(name)]));
    const toRun = [...owed, ...added];
    document.update((current) => ({ ...current, ...settings, report }));
    onclose();
    const file = await workbench.perform('Writing the report', (job) => service.exportReport(job, document.draft));
    if (!file) return;
    // The report has just run these analyses, so their results come from the service's cache.
    for (const name of toRun) void workbench.analyses[name].run();
    await workbench.saveFile(file);
  }
</script>

<ReportDialog {study} {onclose} onexport={exportReport}>
  {#if missing.length > 0}
    <CheckboxGroup
      label="Add to the study"
      help="These analyses show how certain the reserve is, and what moves it."
      options={missing.map((value) => ({ value, label: analysisOf(value).title }))}
      value={added}
      onchange={(names) => (added = names)}
    />
  {/if}
  {#if owed.length > 0}
    <Notice title="These will be run first">{owed.map((name) => analysisOf(name).title).join(', ')}.</Notice>
  {/if}
</ReportDialog>
