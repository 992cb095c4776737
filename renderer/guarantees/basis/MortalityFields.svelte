<!-- The study's mortality, or a product's. -->
<script lang="ts">
  import { percent } from '../../../core/runtime/format.ts';
  import type { StudyMortality } from '../../../core/study/schema/basis.ts';
  import { Fold, NumberField, SelectField } from '../../components/index.ts';
  import type { BasisEditor } from './editor.svelte.ts';
  import TableFile from './TableFile.svelte';

  const BUILT_IN = 'A curve fitted to population rates. It is not the published table, nor insured lives’ mortality.';
  const SEXES = [
    { sex: 'male', whose: 'Men’s' },
    { sex: 'female', whose: 'Women’s' },
  ] as const;

  interface Props {
    editor: BasisEditor;
    path: string[];
    mortality: StudyMortality | undefined;
    isOfProduct?: boolean;
  }

  let { editor, path, mortality, isOfProduct = false }: Props = $props();
  const kinds = $derived([
    { value: 'none', label: isOfProduct ? 'As the study' : 'None: nobody dies' },
    ...(isOfProduct ? [{ value: 'scaled', label: 'The study’s table, scaled differently' }] : []),
    { value: 'built-in', label: 'Built-in: fitted to Hong Kong 2013' },
    { value: 'file', label: 'Your own table' },
  ]);
  const hasFile = $derived(Boolean(mortality?.file ?? mortality?.male ?? mortality?.female));
  const kind = $derived(!mortality ? 'none' : mortality.table ? 'built-in' : hasFile ? 'file' : 'scaled');
  const otherFiles = $derived(
    SEXES.filter(({ sex }) => !mortality?.[sex]).map(({ sex, whose }) => ({
      label: `${whose} rates from another file…`,
      icon: 'add' as const,
      onselect: () => editor.open('life-table', [...path, sex]),
    })),
  );

  function choose(chosen: string): void {
    const { scale = 1, improvement, baseYear } = mortality ?? {};
    const kept = { scale, ...(improvement !== undefined && { improvement }), ...(baseYear && { baseYear }) };
    if (chosen === 'file') return editor.open('life-table', path, kept);
    editor.set(path, chosen === 'none' ? undefined : chosen === 'scaled' ? kept : { table: 'hong-kong-2013', ...kept });
  }
</script>

<SelectField label="Life table" help={mortality?.table && BUILT_IN} options={kinds} value={kind} onchange={choose} />
{#if mortality}
  {#if mortality.file}
    <TableFile {editor} kind="life-table" {path} reference={{ ...mortality, file: mortality.file }} more={otherFiles} />
  {/if}
  {#each SEXES as { sex, whose } (sex)}
    {@const reference = mortality[sex]}
    {#if reference}
      {@const remove = { label: 'Remove', onselect: () => editor.set([...path, sex], undefined) }}
      <TableFile
        {editor}
        kind="life-table"
        path={[...path, sex]}
        {reference}
        note="{whose} rates"
        more={mortality.file || mortality.table ? [remove] : otherFiles}
      />
    {/if}
  {/each}
  <NumberField
    label="Scaling"
    help="The share of the table’s rates that applies."
    percent
    min={0}
    max={10}
    step={0.05}
    value={mortality.scale}
    {...editor.field([...path, 'scale'])}
  />
  <Fold
    title="Improvement"
    summary={mortality.improvement === undefined
      ? kind === 'scaled'
        ? 'As the study'
        : 'None'
      : `${percent(mortality.improvement)} a year`}
  >
    <NumberField
      label="Yearly improvement"
      help="Death rates fall by this share in each calendar year. It needs a valuation date."
      percent
      min={-0.1}
      max={0.1}
      step={0.0025}
      value={mortality.improvement}
      {...editor.field([...path, 'improvement'])}
      onclear={() => editor.set([...path, 'improvement'], undefined)}
    />
    <NumberField
      label="Base year"
      help="The year to which the table’s own rates apply."
      integer
      grouping={false}
      min={1700}
      max={2200}
      value={mortality.baseYear}
      {...editor.field([...path, 'baseYear'])}
      onclear={() => editor.set([...path, 'baseYear'], undefined)}
    />
  </Fold>
{/if}
