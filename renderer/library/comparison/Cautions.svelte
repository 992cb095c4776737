<script lang="ts">
  import type { Compared } from '../../../core/study/compare.ts';
  import { cautionsOf } from '../../../core/study/reports/comparison/side-by-side.ts';
  import { WarningList } from '../../components/index.ts';

  let { scenarios }: { scenarios: Compared[] } = $props();
</script>

<WarningList warnings={cautionsOf({ scenarios }).map((message) => ({ code: 'comparison', message }))} />
