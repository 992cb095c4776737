<!-- What was read, in figures that the user can check against the file. -->
<script lang="ts">
  import type { QualityReport, SeriesLayout } from '../../core/import/types.ts';
  import { counted, significant, whole } from '../../core/runtime/format.ts';
  import { Figure, FigureRow } from '../components/index.ts';
  import { FREQUENCIES } from './words.ts';

  let { quality, layout }: { quality: QualityReport; layout: SeriesLayout } = $props();
  const { rows, first, last, frequency, dailyFrom } = $derived(quality);
  const skipped = $derived(quality.skipped.reduce((sum, { count }) => sum + count, 0));
  const order = $derived(layout.newestFirst ? 'Newest first in the file' : undefined);
</script>

<FigureRow>
  <Figure
    label="Rows read"
    value={whole(rows)}
    note={skipped ? `${counted(skipped, 'row')} skipped` : 'None skipped'}
  />
  <Figure label="First date" value={first.date} note="Value {significant(first.value, 7)}" />
  <Figure label="Last date" value={last.date} note="Value {significant(last.value, 7)}" />
  <Figure label="Frequency" value={FREQUENCIES[frequency]} note={dailyFrom ? `Daily from ${dailyFrom}` : order} />
</FigureRow>
