<script lang="ts">
  import { LONGEST_FORECAST_DAYS } from '../../core/analyses/forecast-contest.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { DateField, FieldGroup, NumberField, NumberListField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const { days, from, refitEvery } = $derived(workbench.settingsOf('forecastContest'));
</script>

<FieldGroup title="Forecast contest" {help}>
  <NumberListField
    label="Horizons"
    unit="days"
    integer
    min={1}
    max={LONGEST_FORECAST_DAYS}
    maxCount={8}
    value={days}
    help="In trading days: a month is 21, and a year about 247."
    error={workbench.errorAt('forecastContest.days')}
    onchange={(list) => workbench.configure('forecastContest', { days: list })}
  />
  <DateField
    label="First forecast"
    value={from}
    placeholder="Half-way"
    help="Prices before this date are used only for fitting."
    error={workbench.errorAt('forecastContest.from')}
    onchange={(date) => workbench.configure('forecastContest', { from: date })}
    onclear={() => workbench.configure('forecastContest', { from: undefined })}
  />
  <NumberField
    label="Refit every"
    unit="days"
    integer
    min={1}
    max={LIMITS.rows}
    value={refitEvery}
    help="Each refit takes all the earlier prices. More refits take longer."
    error={workbench.errorAt('forecastContest.refitEvery')}
    onchange={(count) => workbench.configure('forecastContest', { refitEvery: count })}
  />
</FieldGroup>
