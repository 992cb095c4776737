<!-- Who the report for signing is for, and which reserve it books. -->
<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { bookedOf, isRiskNeutral, levelChoice, measureChoice } from '../../core/study/reports/measures.ts';
  import { LONGEST_PURPOSE, type Signing, type Study } from '../../core/study/schema.ts';
  import { Button, Dialog, Segmented, SelectField, TextField } from '../components/index.ts';

  interface Props {
    study: Study;
    onclose: () => void;
    onexport: (signing: Signing) => void;
    /** Further fields, below its own. */
    children?: Snippet;
  }

  let { study, onclose, onexport, children }: Props = $props();
  const start = untrack(() => ({ ...study.report, ...bookedOf(study) }));
  let entity = $state(start.entity ?? '');
  let purpose = $state(start.purpose ?? '');
  let measure = $state(start.measure);
  let confidence = $state(start.confidence);

  function submit(): void {
    onexport({ entity: entity.trim() || undefined, purpose: purpose.trim() || undefined, measure, confidence });
  }
</script>

<Dialog title="Report for signing" {onclose} onsubmit={submit}>
  <TextField label="Entity" maxlength={LIMITS.nameLength} value={entity} onchange={(to) => (entity = to)} />
  <TextField label="Purpose" rows={3} maxlength={LONGEST_PURPOSE} value={purpose} onchange={(to) => (purpose = to)} />
  {#if isRiskNeutral(study)}
    <p class="note">
      The paths are risk-neutral, so the report gives the market-consistent cost, and books no reserve.
    </p>
  {:else}
    <Segmented
      label="Reserve to book"
      options={measureChoice(study).options}
      value={measure}
      onchange={(to) => (measure = to)}
    />
    <SelectField
      label="At a confidence of"
      options={levelChoice(study).options}
      value={confidence}
      onchange={(to) => (confidence = to)}
    />
  {/if}
  {@render children?.()}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" icon="download">Export for Word</Button>
  {/snippet}
</Dialog>
