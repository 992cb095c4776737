<script lang="ts">
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { FieldGroup, NumberListField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';

  let { help }: { help: string } = $props();
  const workbench = useWorkbench();

  function changeTerms(years: number[]): void {
    const termsMonths = years.map((span) => Math.max(1, Math.round(12 * span)));
    workbench.configure('reserveGrid', { termsMonths: years.length > 0 ? termsMonths : undefined });
  }
</script>

<FieldGroup title="Reserve by term" {help}>
  <NumberListField
    label="Terms"
    help="Each is rounded to whole months."
    unit="years"
    placeholder="1, 3, 5, 10, 15, 20"
    optional
    above={0}
    max={LIMITS.termMonths / 12}
    maxCount={40}
    value={(workbench.settingsOf('reserveGrid').termsMonths ?? []).map((months) => Number((months / 12).toFixed(2)))}
    error={workbench.errorAt('reserveGrid')}
    onchange={changeTerms}
  />
</FieldGroup>
