<!-- What a reader must know before trusting a difference. Each warning is given once, with the scenarios that have it. -->
<script lang="ts">
  import type { Compared } from '../../../core/study/compare.ts';
  import { Notice, WarningList } from '../../components/index.ts';
  import { numbersOf } from '../words.ts';

  let { scenarios }: { scenarios: Compared[] } = $props();
  const withoutReserve = $derived(scenarios.filter(({ result }) => !result.reserves));
  const versions = $derived(new Set(scenarios.map(({ result }) => result.engine.numerics)));
  const warnings = $derived.by(() => {
    const all = scenarios.flatMap(({ id, result }) => result.warnings.map((warning) => ({ id, warning })));
    return [...Map.groupBy(all, ({ warning }) => warning.message)].map(([message, holders]) => ({
      ...holders[0].warning,
      message: `${numbersOf(holders)}: ${message}`,
    }));
  });
</script>

{#if versions.size > 1}
  <Notice tone="warn">
    These scenarios were saved by versions that calculate differently, which may explain part of a difference. Verify
    the older ones to see how much.
  </Notice>
{/if}
<WarningList {warnings} />
{#if withoutReserve.length > 0}
  <Notice tone="neutral">{numbersOf(withoutReserve)}: no policies, so no reserve to compare.</Notice>
{/if}
