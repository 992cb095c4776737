<script lang="ts">
  import { studySchema } from '../../../core/study/schema.ts';
  import { FieldGroup, NumberField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { Intake } from '../intake.svelte.ts';
  import { withMeasures } from './edits.ts';
  import MeasureFile from './MeasureFile.svelte';

  let { intake }: { intake: Intake } = $props();
  const workbench = useWorkbench();
  const measures = $derived(workbench.study.measures ?? studySchema.shape.measures.unwrap().parse({}));
</script>

<FieldGroup title="From the prices" help="methods/measures#measures">
  <NumberField
    label="Moving window"
    unit="days"
    value={measures.window}
    integer
    min={2}
    max={2500}
    help="Historical volatility always takes the last 30 returns."
    error={workbench.errorAt('measures.window')}
    onchange={(window) => workbench.document.update((study) => withMeasures(study, { window }), 'measures.window')}
  />
</FieldGroup>
<FieldGroup title="Realized volatility" help="methods/measures#realized-variance-from-intraday-prices">
  <MeasureFile kind="realized" {intake} hint="From intraday prices, or a ready daily series." />
</FieldGroup>
<FieldGroup title="Implied volatility" help="methods/measures#units-of-a-file">
  <MeasureFile kind="implied" {intake} hint="A volatility index, such as the VHSI." />
</FieldGroup>
