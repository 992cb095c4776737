<script lang="ts">
  import type { Compared } from '../../../core/study/scenarios/compare.ts';
  import { shortName } from '../../../core/study/reports/comparison/names.ts';
  import { SelectField } from '../../components/index.ts';

  interface Props {
    label: string;
    scenarios: Compared[];
    value: number;
    onchange: (id: number) => void;
  }

  let { scenarios, ...field }: Props = $props();
  const options = $derived(scenarios.map((scenario) => ({ value: scenario.id, label: shortName(scenario) })));
</script>

<span class="muted" aria-hidden="true">{field.label}</span>
<div><SelectField hideLabel {options} {...field} /></div>

<style>
  div {
    flex: 1 1 10rem;
    min-width: 0;
    max-width: 21rem;
  }
</style>
