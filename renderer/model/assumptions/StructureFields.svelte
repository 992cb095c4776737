<script lang="ts">
  import type { DistributionKind, MeanKind, VarianceKind } from '../../../core/models/types.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { capitalised, DISTRIBUTION_NAMES, varianceModelOf } from '../../../core/study/words/model.ts';
  import { Checkbox, FieldGroup, type Option, Segmented, SelectField } from '../../components/index.ts';
  import { hasRecursion } from '../choices.ts';
  import type { ModelEditor } from '../edits.ts';
  import LongRunFields from './LongRunFields.svelte';

  const SHOCK_HELP: Record<DistributionKind, string> = {
    normal: 'Thin tails: crashes are rarer than in most markets.',
    t: 'Heavy tails, the same on both sides.',
    'skew-t': 'Heavy tails, one longer than the other.',
    ged: 'Generalised error: a sharper peak and heavier tails.',
  };
  const SHOCKS = (Object.keys(DISTRIBUTION_NAMES) as DistributionKind[]).map((value) => ({
    value,
    label: capitalised(DISTRIBUTION_NAMES[value]),
  }));
  const MEANS = { zero: 'zero', constant: 'constant', arma: { ar: 1, ma: 0 } } satisfies Record<string, MeanKind>;
  const USUAL_DECAY = 0.94;

  let { model, change, errorAt, kinds }: ModelEditor & { kinds: VarianceKind[] } = $props();
  const { order, mean } = $derived(model);
  const { help, takes } = $derived(varianceModelOf(model));
  const meanKind: keyof typeof MEANS = $derived(typeof mean === 'string' ? mean : 'arma');
  const means: Option<keyof typeof MEANS>[] = $derived([
    { value: 'zero', label: 'Zero' },
    { value: 'constant', label: 'Constant' },
    ...(hasRecursion(model) ? [{ value: 'arma' as const, label: 'ARMA' }] : []),
  ]);

  const counts = (from: number): Option<number>[] =>
    Array.from({ length: LIMITS.modelOrder + 1 - from }, (_, i) => ({ value: from + i, label: String(from + i) }));
</script>

<FieldGroup title="Variance" help="methods/models#variance">
  <SelectField
    label="Variance model"
    options={kinds.map((value) => ({ value, label: varianceModelOf({ variance: value }).name }))}
    value={model.variance}
    {help}
    error={errorAt('variance')}
    onchange={(variance) => change({ variance })}
  />
  {#if takes.order}
    <div class="columns">
      <SelectField
        label="Shock terms (p)"
        options={counts(1)}
        value={order.p}
        onchange={(p) => change({ order: { ...order, p } })}
      />
      <SelectField
        label="Variance terms (q)"
        options={counts(takes.order.fewestVarianceTerms)}
        value={order.q}
        error={errorAt('order')}
        onchange={(q) => change({ order: { ...order, q } })}
      />
    </div>
    <p class="note">The number of lagged days in the equation. One of each is usual.</p>
  {:else if takes.asymmetric}
    <Checkbox
      label="Falls count more"
      help="Adds GJR’s term, theta, to the variance."
      value={model.asymmetric === true || model.parameters?.theta !== undefined}
      onchange={(asymmetric) => {
        const { theta, ...others } = model.parameters ?? {};
        change({ asymmetric, parameters: others });
      }}
    />
  {:else if model.variance === 'ewma'}
    <Checkbox
      label="Fix the decay at {USUAL_DECAY}"
      help="The RiskMetrics value for daily returns."
      value={model.parameters?.lambda === USUAL_DECAY}
      onchange={(isFixed) => {
        const { lambda, ...others } = model.parameters ?? {};
        change({ parameters: isFixed ? { ...others, lambda: USUAL_DECAY } : others });
      }}
    />
  {/if}
  {#if hasRecursion(model)}
    <SelectField
      label="Shocks"
      options={SHOCKS}
      value={model.distribution}
      help={SHOCK_HELP[model.distribution]}
      error={errorAt('distribution')}
      onchange={(distribution) => change({ distribution })}
    />
  {/if}
  <LongRunFields {model} {change} {errorAt} />
</FieldGroup>

{#if model.variance !== 'rsln'}
  <FieldGroup title="Mean" help="methods/models#mean-and-regressors">
    <Segmented
      label="Mean return"
      options={means}
      value={meanKind}
      help="For the fit. The drift of the paths is chosen under Reserve."
      error={errorAt('mean')}
      onchange={(kind) => change({ mean: MEANS[kind] })}
    />
    {#if typeof mean !== 'string'}
      <div class="columns">
        <SelectField
          label="AR terms"
          options={counts(0)}
          value={mean.ar}
          onchange={(ar) => change({ mean: { ...mean, ar } })}
        />
        <SelectField
          label="MA terms"
          options={counts(0)}
          value={mean.ma}
          onchange={(ma) => change({ mean: { ...mean, ma } })}
        />
      </div>
    {/if}
    {#if hasRecursion(model)}
      <Checkbox
        label="Variance in the mean"
        help="The expected return moves with the day’s variance."
        value={model.varianceInMean}
        error={errorAt('varianceInMean')}
        onchange={(varianceInMean) => change({ varianceInMean })}
      />
    {/if}
  </FieldGroup>
{/if}
