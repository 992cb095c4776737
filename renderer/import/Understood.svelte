<!-- What was read, in figures that the user can check against the file. -->
<script lang="ts">
  import type { QualityReport, SeriesLayout } from '../../core/import/types.ts';
  import { atMostDigits, whole } from '../../core/runtime/format.ts';
  import { Figure, FigureRow } from '../components/index.ts';
  import { FREQUENCIES, skippedNote } from './words.ts';

  let { quality, layout }: { quality: QualityReport; layout: SeriesLayout } = $props();
  const { rows, first, last, frequency, dailyFrom } = $derived(quality);
  const valueNote = (value: number): string => `Value ${atMostDigits(value, 7)}`;
  const order = $derived(layout.newestFirst ? 'Newest first in the file' : undefined);
</script>

<FigureRow>
  <Figure label="Rows read" value={whole(rows)} note={skippedNote(quality)} />
  <Figure label="First date" value={first.date} note={valueNote(first.value)} />
  <Figure label="Last date" value={last.date} note={valueNote(last.value)} />
  <Figure label="Frequency" value={FREQUENCIES[frequency]} note={dailyFrom ? `Daily from ${dailyFrom}` : order} />
</FigureRow>
