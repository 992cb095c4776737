<!-- The path files of the assets, in a study whose index already has one. -->
<script lang="ts">
  import type { ReadOptions } from '../../../core/import/types.ts';
  import { counted } from '../../../core/runtime/format.ts';
  import { LIMITS } from '../../../core/runtime/limits.ts';
  import type { HeldFile } from '../../../core/service/api.ts';
  import { MOST_ASSETS } from '../../../core/study/schema.ts';
  import { holdingNames } from '../../../core/study/words/holdings.ts';
  import { readOptionsOf } from '../../../core/study/words/read-options.ts';
  import { Button, Fold, type MenuItem, TextField } from '../../components/index.ts';
  import type { OpenedFile } from '../../host/index.ts';
  import { FileAccount, followBasis, ImportDialog } from '../../import/index.ts';
  import { TABLE_ENDINGS } from '../../state/commands.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import { withAssetPathFile, withoutAssetPathFile } from './path-file.ts';

  const workbench = useWorkbench();
  const { document } = workbench;
  const { study } = $derived(workbench);
  const { files = {}, values } = $derived(study.projection);
  // With `files` present, the index has the name that policies' weights will use once an asset has a file.
  const holdings = $derived(holdingNames({ ...study, projection: { ...study.projection, files } }));
  const [index, ...assets] = $derived(holdings);
  const fileCount = $derived(Object.keys(files).length);
  const view = followBasis(workbench, () => fileCount > 0);
  const isFull = $derived(fileCount >= MOST_ASSETS);
  const hasAssets = $derived(assets.length > 0);

  let typedName = $state('');
  const newName = $derived(typedName.trim());
  const isTaken = $derived(holdings.some((name) => name.toLowerCase() === newName.toLowerCase()));
  let importing: { name: string; file: OpenedFile | HeldFile; options: ReadOptions } | undefined = $state.raw();

  // A run reads an asset's values as it reads the index's unless told otherwise, so the preview starts from those too.
  async function pick(name: string): Promise<void> {
    const file = await workbench.pickFile('Path files', TABLE_ENDINGS);
    if (file) importing = { name, file, options: readOptionsOf({ values }) };
  }

  function reread(name: string): void {
    const { file, ...choices } = files[name];
    const held = { name: file, hash: document.draft.inputs[file] };
    importing = { name, file: held, options: readOptionsOf({ values, ...choices }) };
  }

  function use(held: HeldFile, options: ReadOptions): void {
    const { name } = importing!;
    document.useFile(held, (edited, file) => withAssetPathFile(edited, name, file, options));
    if (name === newName) typedName = '';
  }

  function remove(name: string): void {
    document.update((edited) => withoutAssetPathFile(edited, name));
    workbench.offerUndo(`Removed the path file of ${name}.`);
  }

  const itemsOf = (name: string): MenuItem[] => [
    { label: 'View, or read differently…', icon: 'search', onselect: () => reread(name) },
    { label: 'Use another file…', icon: 'upload', onselect: () => pick(name) },
    { label: 'Remove', icon: 'delete', danger: true, onselect: () => remove(name) },
  ];
</script>

<Fold title="Paths of other assets" summary={fileCount > 0 ? counted(fileCount, 'file') : 'None'} open={hasAssets}>
  <p class="note">Each file holds total returns, for the same scenarios as {index} and in the same order.</p>
  {#each assets as name (name)}
    {#if Object.hasOwn(files, name)}
      {@const error = workbench.errorAt(`projection.files.${name}`)}
      {@const account = view.value?.files.find(({ field }) => field === `projection.files.${name}`)}
      <FileAccount name={files[name].file} note="Paths of {name}" {account} items={itemsOf(name)} />
      {#if error && !account?.problem}<p class="field-error" role="alert">{error}</p>{/if}
    {:else}
      {@const isEquity = study.assets?.some((asset) => asset.name === name && asset.kind === 'equity')}
      <div class="row">
        <div class="asset">
          <p>{name}</p>
          <p class="note">{isEquity ? 'Needs a file if a fund holds it' : 'Earns the curve’s rates'}</p>
        </div>
        <Button aria-label="Choose a file for {name}" disabled={isFull} onclick={() => pick(name)}>
          Choose a file…
        </Button>
      </div>
    {/if}
  {/each}
  <TextField
    label="Name of another asset"
    help="The name to use in a fund’s mix."
    maxlength={LIMITS.nameLength}
    value={typedName}
    error={isTaken ? 'The study already has this name.' : undefined}
    onchange={(text) => (typedName = text)}
  />
  <Button icon="add" disabled={!newName || isTaken || isFull} onclick={() => pick(newName)}>Add its path file…</Button>
</Fold>
{#if importing}
  {@const { name, file, options } = importing}
  <ImportDialog
    kind="paths"
    title="Import the paths of {name}"
    {file}
    {options}
    onimport={use}
    onclose={() => (importing = undefined)}
  />
{/if}

<style>
  .asset {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
