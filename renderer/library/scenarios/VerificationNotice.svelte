<script lang="ts">
  import { significant, whole } from '../../../core/runtime/format.ts';
  import type { Verification } from '../../../core/study/scenarios/verify.ts';
  import { type Column, DataTable, Notice, Panel } from '../../components/index.ts';

  type Row = Verification['differences'][number];

  const OUTCOMES = {
    identical: { tone: 'pass', title: 'Verified' },
    'within-error': { tone: 'warn', title: 'Verified on newer numerics' },
    different: { tone: 'fail', title: 'Not verified' },
  } as const;

  let { verification }: { verification: Verification } = $props();
  const { outcome, message, differences, differenceCount } = $derived(verification);

  const shown = (leaf: Row['saved']): number | string | null =>
    typeof leaf === 'boolean' ? (leaf ? 'Yes' : 'No') : leaf;
  const format = (value: number): string => significant(value, 10);
  const columns: Column<Row>[] = [
    { label: 'Figure', value: ({ label }) => label, wrap: true },
    { label: 'Saved', value: ({ saved }) => shown(saved), format },
    { label: 'Rerun', value: ({ rerun }) => shown(rerun), format },
    {
      label: 'Difference',
      value: ({ saved, rerun }) => (typeof saved === 'number' && typeof rerun === 'number' ? rerun - saved : null),
      format: (value) => significant(value),
    },
  ];
</script>

<Notice {...OUTCOMES[outcome]}>
  {message}{#if outcome !== 'different'}<p class="note">
      This checks the inputs and results that were saved. A workbook’s cells may have been edited since: compare them
      with the figures below.
    </p>{/if}
</Notice>
{#if differences.length > 0}
  <Panel title="What differs" subtitle="{whole(differenceCount)} in all. Headline figures come first.">
    <DataTable label="What differs" {columns} rows={differences} pageSize={10} />
  </Panel>
{/if}
