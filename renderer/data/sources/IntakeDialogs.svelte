<script lang="ts">
  import type { Dataset } from '../../../core/library/types.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import { Button, Dialog } from '../../components/index.ts';
  import { ImportDialog } from '../../import/index.ts';
  import { usePreset } from '../../state/source-changes.ts';
  import { indexNames, measureOf } from '../../state/sources.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withIndex } from '../indices/edits.ts';
  import NameDialog from '../indices/NameDialog.svelte';
  import { datasetName, type Intake, type Slot } from '../intake.svelte.ts';
  import DatasetDialog from './DatasetDialog.svelte';
  import PresetTable from './PresetTable.svelte';

  /**
   * Unless `expectsPrices`, the user is asked whether a dropped file holds prices, a volatility measure or a further
   * index.
   */
  let { intake, expectsPrices }: { intake: Intake; expectsPrices: boolean } = $props();
  const workbench = useWorkbench();
  const { step, unnamed } = $derived(intake);
  const close = (): void => void (intake.step = undefined);

  function take(slot: Slot): void {
    intake.import(slot, workbench.incomingFile);
    workbench.incomingFile = undefined;
  }

  $effect(() => {
    if (workbench.incomingFile && expectsPrices) take(intake.prices);
  });

  function isInUse(dataset: Dataset): boolean {
    const { kind } = dataset;
    const used =
      kind === 'implied' || kind === 'realized' ? measureOf(workbench.study, kind)?.reference : workbench.study.data;
    return used !== undefined && intake.isSeriesOf(dataset, used);
  }

  function addIndex(name: string): void {
    const { file: held, options } = unnamed!;
    workbench.document.useFile(held, (study, file) => withIndex(study, { ...options, file }, name));
  }
</script>

{#key step}
  {#if step?.name === 'import'}
    {@const { slot, file, options } = step}
    <ImportDialog kind={slot.kind} title={slot.title} {file} {options} onimport={slot.fill} onclose={close} />
  {:else if step?.name === 'library'}
    <DatasetDialog target={step.slot} {isInUse} onclose={close} />
  {:else if step}
    <Dialog title="Choose a preset" size="medium" onclose={close}>
      <p>
        Each is a model fitted to the real Hang Seng Index. It takes the place of the study’s prices, model and drift.
      </p>
      <PresetTable
        onchoose={(preset) => {
          usePreset(workbench, preset);
          close();
        }}
      />
      {#snippet actions()}<Button onclick={close}>Cancel</Button>{/snippet}
    </Dialog>
  {/if}
{/key}

{#if unnamed}
  {@const { ticker, column = '' } = unnamed.options}
  <NameDialog
    title="Name the index"
    name={ticker ?? (column.length > 2 ? column : datasetName(unnamed.file.name, {}))}
    taken={indexNames(workbench.study)}
    onname={addIndex}
    onclose={() => (intake.unnamed = undefined)}
  />
{/if}

{#if workbench.incomingFile && !expectsPrices}
  <Dialog title="What does {workbench.incomingFile.name} hold?" onclose={() => (workbench.incomingFile = undefined)}>
    <Button onclick={() => take(intake.prices)}>Prices, in place of the study’s own</Button>
    <Button disabled={indexNames(workbench.study).length >= LIMITS.indices} onclick={() => take(intake.furtherIndex)}>
      Prices of a further index
    </Button>
    <Button onclick={() => take(intake.measure('implied'))}>Implied volatility</Button>
    <Button onclick={() => take(intake.measure('realized'))}>Realized volatility, or intraday prices</Button>
  </Dialog>
{/if}
