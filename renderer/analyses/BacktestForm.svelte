<script lang="ts">
  import { whole } from '../../core/runtime/format.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import type { Study } from '../../core/study/schema.ts';
  import { BACKTEST_METHOD_NAMES } from '../../core/study/words/validation.ts';
  import type { BacktestMethod } from '../../core/validation/types.ts';
  import { Checkbox, CheckboxGroup, FieldGroup, Fold, NumberField, Segmented } from '../components/index.ts';
  import ModelList from '../model/assumptions/ModelList.svelte';
  import { varianceKinds } from '../model/choices.ts';
  import ConfidenceField from '../results/ConfidenceField.svelte';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  const SOURCES: Record<BacktestMethod, string> = {
    parametric: 'the fitted shocks',
    historical: 'past returns',
    'volatility-weighted': 'rescaled returns',
    filtered: 'past residuals',
  };
  const WINDOWS = [
    { value: false, label: 'Moving' },
    { value: true, label: 'Expanding' },
  ];

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();
  const settings = $derived(workbench.settingsOf('backtest'));
  const { methods, expanding } = $derived(settings);
  // The last method cannot be unticked.
  const options = $derived(
    (Object.keys(SOURCES) as BacktestMethod[]).map((value) => ({
      value,
      label: `${BACKTEST_METHOD_NAMES[value]}: ${SOURCES[value]}`,
      disabled: methods.length === 1 && methods[0] === value,
    })),
  );
  const daysLeft = $derived((workbench.data.value?.summary.prices ?? 0) - 1 - settings.window);

  function setting<Key extends keyof NonNullable<Study['backtest']>>(
    key: Key,
  ): { value: (typeof settings)[Key]; error?: string; onchange: (value: (typeof settings)[Key]) => void } {
    return {
      value: settings[key],
      error: workbench.errorAt(`backtest.${key}`),
      onchange: (value) => workbench.configure('backtest', { [key]: value }),
    };
  }
</script>

<FieldGroup title="Backtest" {help}>
  <CheckboxGroup label="Methods" {options} {...setting('methods')} />
  <ConfidenceField />
  <Segmented label="Kind of window" options={WINDOWS} {...setting('expanding')} />
  <NumberField
    label={expanding ? 'First window' : 'Window'}
    unit="days"
    integer
    min={2}
    max={LIMITS.rows}
    help={expanding
      ? 'Returns used in the first fit. Later fits add each new day.'
      : 'Returns used in each fit. 735 days is about three years.'}
    {...setting('window')}
  />
  <NumberField
    label="Days to test"
    unit="days"
    integer
    min={1}
    max={LIMITS.rows}
    placeholder="All"
    help="The most recent days{daysLeft > 0 ? `: at most ${whole(daysLeft)}` : ''}."
    {...setting('days')}
    onclear={() => workbench.configure('backtest', { days: undefined })}
  />
  <NumberField
    label="Refit every"
    unit="days"
    integer
    min={1}
    max={LIMITS.rows}
    help="Between refits, the last estimates are kept."
    {...setting('refitEvery')}
  />
  <Checkbox label="Take the mean as zero" help="In the VaR only, not in the fit." {...setting('zeroMean')} />
</FieldGroup>
<Fold title="Further models" summary={String(settings.models?.length ?? 'None')}>
  <p class="note">Tested on the same days, beside the study’s model.</p>
  <ModelList kinds={varianceKinds().filter((kind) => kind !== 'rsln')} most={7} {...setting('models')} />
</Fold>
