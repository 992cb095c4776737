<!-- The products that have mortality or lapses of their own. -->
<script lang="ts">
  import { Button, Checkbox, FieldGroup, Fold, SelectField } from '../../components/index.ts';
  import { useWorkbench } from '../../state/workbench.svelte.ts';
  import type { BasisEditor } from './editor.svelte.ts';
  import LapseFields from './LapseFields.svelte';
  import MortalityFields from './MortalityFields.svelte';

  const MOST_OFFERED = 200;

  let { editor }: { editor: BasisEditor } = $props();
  const workbench = useWorkbench();
  const { basis } = $derived(workbench.study);
  const own = $derived(Object.entries(basis.products ?? {}));
  const inBook = $derived([...new Set(workbench.book.value?.policies.flatMap(({ product }) => product ?? []))]);
  const others = $derived(inBook.filter((name) => !own.some(([given]) => given === name)).slice(0, MOST_OFFERED));
  let added: string | undefined = $state();

  function add(name: string | undefined): void {
    if (name !== undefined) editor.set(['basis', 'products', (added = name)], {});
  }

  function remove(name: string): void {
    editor.set(own.length > 1 ? ['basis', 'products', name] : ['basis', 'products'], undefined);
  }
</script>

{#if own.length > 0 || inBook.length > 1}
  <FieldGroup title="By product" help="methods/basis#a-basis-for-each-product">
    {#each own as [name, { lapse, lapseBy, mortality }] (name)}
      {@const path = ['basis', 'products', name]}
      {@const parts = [mortality && 'mortality', lapse !== undefined && 'lapses'].filter(Boolean)}
      <Fold
        title={name}
        summary={parts.length > 0 ? `Own ${parts.join(' and ')}` : 'As the study'}
        open={name === added}
      >
        <MortalityFields {editor} path={[...path, 'mortality']} {mortality} isOfProduct />
        <Checkbox
          label="Its own lapses"
          value={lapse !== undefined}
          onchange={(isOwn) =>
            editor.set(path, { ...(mortality && { mortality }), ...(isOwn && { lapse: basis.lapse }) })}
        />
        {#if lapse !== undefined}<LapseFields {editor} {path} {lapse} lapseBy={lapseBy ?? basis.lapseBy} />{/if}
        <div class="row"><Button onclick={() => remove(name)}>Use the study’s basis</Button></div>
      </Fold>
    {/each}
    {#if others.length > 0}
      {#key own.length}
        <SelectField
          label="Give a product its own basis"
          options={[
            { value: undefined, label: 'Choose a product' },
            ...others.map((name) => ({ value: name, label: name })),
          ]}
          value={undefined}
          onchange={add}
        />
      {/key}
    {/if}
  </FieldGroup>
{/if}
