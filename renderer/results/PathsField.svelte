<!-- The number of paths of an analysis. Left empty, the engine chooses it. -->
<script lang="ts">
  import type { AnalysisName, AnalysisSettings } from '../../core/analyses/list.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { NumberField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  interface Props {
    of: { [Name in AnalysisName]: 'paths' extends keyof AnalysisSettings[Name] ? Name : never }[AnalysisName];
    label: string;
    help: string;
  }

  let { of: analysis, label, help }: Props = $props();
  const workbench = useWorkbench();
</script>

<NumberField
  {label}
  {help}
  integer
  min={1}
  max={LIMITS.paths}
  step={1_000}
  placeholder="Automatic"
  value={workbench.settingsOf(analysis).paths}
  error={workbench.errorAt(`${analysis}.paths`)}
  onchange={(paths) => workbench.configure(analysis, { paths })}
  onclear={() => workbench.configure(analysis, { paths: undefined })}
/>
