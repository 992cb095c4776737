<!-- The window's renderer of a neutral report: a panel for each section. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { written } from '../../core/report/formats.ts';
  import type { Block, Choice, Report, Section, View } from '../../core/report/types.ts';
  import { viewOf } from '../../core/report/view.ts';
  import { Chart, chartProps } from '../charts/index.ts';
  import {
    Badge,
    Figure,
    FigureRow,
    Notice,
    Panel,
    type PanelState,
    Segmented,
    SelectField,
  } from '../components/index.ts';
  import type { Mark } from './marks.ts';
  import ReportTable from './ReportTable.svelte';

  interface Props {
    /** A report with choices is written again whenever the reader changes one. */
    report: Report | ((view: View) => Report);
    status?: PanelState;
    /** Applied to the charts' labels and the first subtitle. */
    mark?: Mark;
    /** The reader's options, by the label of their choice. Bind it to share them between reports. */
    wanted?: Record<string, unknown>;
    /** Buttons beside a section's title, and at the end of the rows of the tables in a section that has an id. */
    sectionActions?: Snippet<[section: Section]>;
    rowActions?: Snippet<[sectionId: string, place: number]>;
  }

  let { report, status, mark = (title) => title, wanted = $bindable({}), sectionActions, rowActions }: Props = $props();
  const view = $derived(viewOf(wanted));
  const sections = $derived(typeof report === 'function' ? report(view) : report);
</script>

{#snippet switcher(choice: Choice)}
  {@const { label, options } = choice}
  {@const isLong = options.length > 4 || options.some((option) => option.label.length > 18)}
  {@const Control = isLong ? SelectField : Segmented}
  {#if options.length > 1}
    <Control
      {label}
      hideLabel
      {options}
      value={view.chosen(choice)}
      onchange={(value) => (wanted = { ...wanted, [label]: value })}
    />
  {/if}
{/snippet}

{#snippet part(block: Block, section: Section)}
  {#if block.kind === 'table'}
    {#snippet onRow(place: number)}{@render rowActions?.(section.id!, place)}{/snippet}
    <ReportTable table={block} rowActions={section.id && rowActions ? onRow : undefined} />
  {:else if block.kind === 'chart'}
    <Chart {...chartProps(block)} label={mark(block.label)} />
  {:else if block.kind === 'figures'}
    <div class:four={block.figures.length === 4}>
      <FigureRow>
        {#each block.figures as { value, format, ...figure }, place (place)}
          <Figure {...figure} value={written(value, format)} />
        {/each}
      </FigureRow>
    </div>
  {:else if block.kind === 'facts'}
    <dl>
      {#each block.facts as { label, text, tone }, place (place)}
        <dt class="muted">{label}</dt>
        <dd>
          {#if tone === 'fail'}<Badge {tone}>Fail</Badge>{/if}
          {text}
        </dd>
      {/each}
    </dl>
  {:else if block.tone === 'warn'}
    <Notice tone="warn">
      {#each block.sentences as sentence, place (place)}<p>{sentence}</p>{/each}
    </Notice>
  {:else}
    {@const { tone } = block}
    <div class:note={tone === 'note'}>
      {#each block.sentences as sentence, place (place)}
        <p>
          {#if tone === 'pass' || tone === 'fail'}<Badge {tone}>{tone === 'pass' ? 'Pass' : 'Fail'}</Badge>{/if}
          {sentence}
        </p>
      {/each}
    </div>
  {/if}
{/snippet}

{#each sections as section, place (place)}
  {@const { title, subtitle, help, half, choices = [], blocks } = section}
  <Panel {title} subtitle={subtitle && place === 0 ? mark(subtitle) : subtitle} {help} {half} {...status}>
    {#snippet actions()}
      {#each choices as choice (choice.label)}{@render switcher(choice)}{/each}
      {@render sectionActions?.(section)}
    {/snippet}
    {#each blocks as block, place (place)}{@render part(block, section)}{/each}
  </Panel>
{/each}

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(30%) 1fr;
    gap: 0.4rem 1.25rem;
  }
  dd {
    overflow-wrap: anywhere;
  }
  /* Two rows of two, rather than one figure left over. */
  @container results (max-width: 52rem) {
    .four :global(.figure) {
      flex-basis: 45%;
    }
  }
</style>
