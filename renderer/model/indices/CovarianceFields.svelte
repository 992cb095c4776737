<script lang="ts">
  import type { CovarianceKind } from '../../../core/models/covariance/types.ts';
  import type { Study } from '../../../core/study/schema.ts';
  import { COVARIANCE_NAMES } from '../../../core/study/words/assumptions.ts';
  import { FieldGroup, NumberField, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const HISTORY_ONLY = 'It describes history only, and gives no reserve.';
  const HELP: Record<CovarianceKind, string> = {
    dcc: 'Correlations move, and return to their average.',
    ccc: 'One correlation for each pair, on every day.',
    vech: 'Each covariance follows its own GARCH. In the paths it replaces each index’s own variance model.',
    'moving-window': `The correlation of the latest returns. ${HISTORY_ONLY}`,
    ewma: `Recent returns weigh most. ${HISTORY_ONLY}`,
    'common-garch': `One GARCH(1,1) for all pairs. ${HISTORY_ONLY}`,
  };
  const KINDS = (Object.keys(HELP) as CovarianceKind[]).map((value) => ({ value, label: COVARIANCE_NAMES[value] }));

  let { indices }: { indices: NonNullable<Study['indices']> } = $props();
  const workbench = useWorkbench();
  const { document } = workbench;
</script>

<FieldGroup title="Moving together" help="methods/several-indices#several-indices">
  <SelectField
    label="Covariance model"
    options={KINDS}
    value={indices.covariance}
    help={HELP[indices.covariance]}
    error={workbench.errorAt('indices.covariance')}
    onchange={(covariance) =>
      document.update((study) => ({ ...study, indices: { others: indices.others, covariance } }))}
  />
  {#if indices.covariance === 'moving-window'}
    <NumberField
      label="Window"
      unit="days"
      integer
      min={2}
      max={2500}
      value={indices.window}
      placeholder="90"
      help="The number of returns used for each correlation."
      {...workbench.field('indices.window')}
      onclear={() => document.set('indices.window', undefined)}
    />
  {:else if indices.covariance === 'ewma'}
    <NumberField
      label="Daily decay"
      min={0.5}
      below={1}
      step={0.01}
      value={indices.lambda}
      placeholder="0.94"
      help="Nearer 1, the past fades more slowly."
      {...workbench.field('indices.lambda')}
      onclear={() => document.set('indices.lambda', undefined)}
    />
  {/if}
</FieldGroup>
