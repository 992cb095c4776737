<script lang="ts">
  import { DateField, FieldGroup, NumberField, Segmented } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';

  const RETURNS = [
    { value: 'log', label: 'Log' },
    { value: 'simple', label: 'Simple' },
  ];

  const workbench = useWorkbench();
  const { data, projection } = $derived(workbench.study);
  const quality = $derived(workbench.data.value?.quality);
</script>

{#if data}
  <FieldGroup title="Period">
    <DateField
      label="From"
      value={data.from}
      placeholder={quality?.first.date}
      onclear={() => workbench.document.set('data.from', undefined)}
      {...workbench.field('data.from')}
    />
    <DateField
      label="To"
      value={data.to}
      placeholder={quality?.last.date}
      help="The model is fitted to this period, and paths start from its last close."
      onclear={() => workbench.document.set('data.to', undefined)}
      {...workbench.field('data.to')}
    />
  </FieldGroup>
{/if}
<FieldGroup title="Conventions" help="methods/measures#returns">
  {#if data}
    <Segmented
      label="Returns"
      options={RETURNS}
      value={data.returns}
      help="A reserve needs log returns. Simple ones suit a fit or a backtest."
      {...workbench.field('data.returns')}
    />
  {/if}
  <NumberField
    label="Trading days"
    unit="a year"
    value={projection.tradingDaysPerYear}
    integer
    min={200}
    max={366}
    help="Turns daily figures into annual ones. Hong Kong has about 247."
    {...workbench.field('projection.tradingDaysPerYear')}
  />
</FieldGroup>
