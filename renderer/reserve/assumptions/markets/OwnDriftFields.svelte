<!-- The drift and dividend yield of each further index. -->
<script lang="ts">
  import { MARKET_RANGES } from '../../../../core/study/schema.ts';
  import { NumberField, SelectField } from '../../../components/index.ts';
  import { useWorkbench } from '../../../state/workbench.svelte.ts';

  const USUAL_RETURN = 0.05;
  const KINDS = [
    { value: 'study', label: 'The study’s' },
    { value: 'historical', label: 'Historical' },
    { value: 'fitted', label: 'Fitted' },
    { value: 'stated', label: 'Stated' },
  ] as const;

  const workbench = useWorkbench();
  const { document } = workbench;
</script>

{#each workbench.study.indices?.others ?? [] as { name, drift, dividendYield }, place (place)}
  {@const key = `indices.others.${place}`}
  <SelectField
    label="Drift of {name}"
    inline
    options={KINDS}
    value={typeof drift === 'object' ? 'stated' : (drift ?? 'study')}
    onchange={(kind) =>
      document.set(
        `${key}.drift`,
        kind === 'study' ? undefined : kind === 'stated' ? { annualReturn: USUAL_RETURN } : kind,
      )}
  />
  {#if typeof drift === 'object'}
    <NumberField
      label="Growth of {name}"
      percent
      {...MARKET_RANGES.annualReturn}
      value={drift.annualReturn}
      {...workbench.field(`${key}.drift.annualReturn`)}
    />
  {/if}
  <NumberField
    label="Yield of {name}"
    percent
    min={0}
    max={0.5}
    placeholder="The study’s"
    value={dividendYield}
    {...workbench.field(`${key}.dividendYield`)}
    onclear={() => document.set(`${key}.dividendYield`, undefined)}
  />
{/each}
