<script lang="ts">
  import type { KeptProduct } from '../../core/library/types.ts';
  import type { ProductDefinition } from '../../core/products/definition.ts';
  import { fromTemplate, type TemplateName, TEMPLATES } from '../../core/products/templates.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import { originOf } from '../../core/study/words/products.ts';
  import { Button, Dialog, Notice, TextField } from '../components/index.ts';
  import { problemOf } from '../state/jobs.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import { freeName, nameFault } from './edits.ts';

  const FROM_TEMPLATES = (Object.keys(TEMPLATES) as TemplateName[])
    .sort((a, b) => Number(a === 'standard') - Number(b === 'standard'))
    .map((template) => ({
      ...TEMPLATES[template],
      product: fromTemplate(template, TEMPLATES[template].title.split(' (')[0]),
    }));

  let { onadd, onclose }: { onadd: (product: ProductDefinition) => void; onclose: () => void } = $props();
  const workbench = useWorkbench();
  const group = $props.id();
  let chosen = $state.raw(FROM_TEMPLATES[0].product);
  let typed: string | undefined = $state();
  const name = $derived(typed ?? freeName(workbench.study, chosen.name));
  const error = $derived(nameFault(workbench.study, name));

  let kept: KeptProduct[] = $state.raw([]);
  let deleted: KeptProduct | undefined = $state.raw();
  let failure: string | undefined = $state();

  async function inLibrary(change?: () => Promise<unknown>): Promise<void> {
    try {
      await change?.();
      kept = await workbench.service.listProducts();
      const all = [...FROM_TEMPLATES.map(({ product }) => product), ...kept.map(({ definition }) => definition)];
      if (!all.includes(chosen)) chosen = all.findLast((each) => each.name === chosen.name) ?? all[0];
    } catch (problem) {
      failure = problemOf(problem).message;
    }
  }
  inLibrary();

  const remove = (product: KeptProduct): Promise<void> =>
    inLibrary(() => workbench.service.deleteProduct(product.id).then(() => (deleted = product)));
  const restore = (): Promise<void> =>
    inLibrary(() => workbench.service.saveProduct(deleted!.definition).then(() => (deleted = undefined)));
</script>

{#snippet choice(product: ProductDefinition, title: string, summary: string)}
  <label>
    <input type="radio" name={group} checked={chosen === product} onchange={() => (chosen = product)} />
    <span><strong>{title}</strong><span class="note">{summary}</span></span>
  </label>
{/snippet}

<Dialog
  title="Add a product"
  size="medium"
  {onclose}
  onsubmit={() => !error && onadd({ ...chosen, name: name.trim() })}
>
  <fieldset>
    <legend class="eyebrow">Templates</legend>
    {#each FROM_TEMPLATES as { product, title, summary } (title)}{@render choice(product, title, summary)}{/each}
  </fieldset>
  {#if kept.length > 0}
    <fieldset>
      <legend class="eyebrow">In your library</legend>
      {#each kept as product (product.id)}
        <div class="kept">
          {@render choice(product.definition, product.name, originOf(product.definition))}
          <Button icon="delete" label="Delete {product.name} from the library" onclick={() => remove(product)} />
        </div>
      {/each}
    </fieldset>
  {/if}
  {#if deleted}
    <Notice>
      Deleted “{deleted.name}” from the library.
      {#snippet actions()}<Button onclick={restore}>Undo</Button>{/snippet}
    </Notice>
  {/if}
  {#if failure}<Notice tone="warn">{failure}</Notice>{/if}
  <TextField
    label="Name"
    help="Policies follow the product by this name. For a policy file, use the code in its product column."
    value={name}
    {error}
    maxlength={LIMITS.nameLength}
    onchange={(text) => (typed = text)}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={Boolean(error)}>Add</Button>
  {/snippet}
</Dialog>

<style>
  label {
    display: flex;
    flex: 1;
    align-items: baseline;
    gap: 0.625rem;
    padding: 0.4rem 0.5rem;
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--accent-wash);
  }
  input {
    translate: 0 0.125rem;
  }
  strong {
    display: block;
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  .kept {
    display: flex;
    align-items: center;
  }
</style>
