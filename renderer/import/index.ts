export { default as CurveChart } from './CurveChart.svelte';
export { default as FileAccount } from './FileAccount.svelte';
export { followBasis } from './basis-view.ts';
export { default as ImportDialog } from './ImportDialog.svelte';
export { default as PendingQuestion } from './PendingQuestion.svelte';
export { default as SkippedTable } from './SkippedTable.svelte';
export { default as TableDrop } from './TableDrop.svelte';
export { columnLabel, FREQUENCIES, skippedNote } from './words.ts';
export { default as ReadingLines } from './ReadingLines.svelte';
