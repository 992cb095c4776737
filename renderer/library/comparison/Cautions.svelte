<script lang="ts">
  import type { Compared } from '../../../core/study/scenarios/compare.ts';
  import { cautionsOf } from '../../../core/study/reports/comparison/side-by-side.ts';
  import SavedWarnings from '../../warnings/SavedWarnings.svelte';

  let { scenarios }: { scenarios: Compared[] } = $props();
  const originals = $derived(scenarios.flatMap(({ result }) => result.warnings));
  // A caution that quotes a scenario's warning takes its code.
  const warnings = $derived(
    cautionsOf({ scenarios }).map((message) => ({
      code: originals.find((each) => message.endsWith(each.message))?.code ?? 'comparison',
      message,
    })),
  );
</script>

<SavedWarnings {warnings} />
