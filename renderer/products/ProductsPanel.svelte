<!-- The study's products, one at a time, each as a plain form. -->
<script lang="ts">
  import type { ProductDefinition } from '../../core/products/definition.ts';
  import { TEMPLATES } from '../../core/products/templates.ts';
  import { counted } from '../../core/runtime/format.ts';
  import { LIMITS } from '../../core/runtime/limits.ts';
  import type { Study, StudyPolicy } from '../../core/study/schema.ts';
  import { describedInput, followsTemplate, originOf, templateOf } from '../../core/study/words/products.ts';
  import { Button, MenuButton, Notice, Panel, SelectField } from '../components/index.ts';
  import { useWorkbench } from '../state/workbench.svelte.ts';
  import AddProductDialog from './AddProductDialog.svelte';
  import {
    freeName,
    isUnder,
    productOf,
    withPoliciesMoved,
    withProductAdded,
    withProductRemoved,
    withProductReplaced,
  } from './edits.ts';
  import InputField from './InputField.svelte';
  import InputGroups from './InputGroups.svelte';
  import RenameDialog from './RenameDialog.svelte';

  /** The rows of the book, whether they are the study's own or a file's. */
  let { rows }: { rows: { policy: StudyPolicy }[] } = $props();
  const workbench = useWorkbench();
  const { document, service } = workbench;
  const products = $derived(workbench.study.products ?? []);
  let chosen = $state(0);
  const place = $derived(Math.min(chosen, products.length - 1));
  const product = $derived(products.at(place));
  let dialog: 'add' | 'rename' | 'formulas' | undefined = $state();
  const close = (): void => (dialog = undefined);

  const problem = $derived(
    workbench.computations.map((each) => each.problem).find((each) => /^products\b/.test(each?.field ?? '')),
  );
  const [, faultyPlace, ...within] = $derived(problem?.field?.split('.') ?? []);
  const isInForm = $derived(Number(faultyPlace) === place && within[0] === 'inputs');
  const rowsUnder = $derived(product ? rows.filter(({ policy }) => isUnder(policy, product.name)).length : 0);
  const isLoose = (policy: StudyPolicy): boolean => !productOf(workbench.study, policy);
  const looseRows = $derived(Array.isArray(workbench.study.policies) ? workbench.study.policies.filter(isLoose) : []);

  function update(change: (study: Study) => Study, message?: string): void {
    document.update(change);
    if (message) workbench.offerUndo(message);
    close();
  }

  function add(added: ProductDefinition): void {
    chosen = products.length;
    update((study) => withProductAdded(study, added));
  }

  async function keep(kept: ProductDefinition): Promise<void> {
    try {
      const old = (await service.listProducts()).find(({ name }) => isUnder({ product: name }, kept.name));
      await service.saveProduct(kept);
      if (!old) return void workbench.toasts.show(`Kept “${kept.name}” in the library.`);
      const run = (): void =>
        void workbench.perform('Restoring the product', () => service.saveProduct(old.definition));
      workbench.toasts.show(`Replaced “${old.name}” in the library.`, { label: 'Undo', run });
    } catch (error) {
      workbench.showFailure('Keeping the product', error);
    }
  }

  function remove({ name }: ProductDefinition): void {
    const fate = rowsUnder > 0 ? ` The standard rules now apply to its ${counted(rowsUnder, 'row')}.` : '';
    update((study) => withProductRemoved(study, place), `Removed “${name}”.${fate}`);
  }

  function editFormulas(at: number): void {
    chosen = at;
    dialog = 'formulas';
  }
</script>

<Panel
  title={products.length === 1 ? `Product: ${products[0].name}` : 'Products'}
  subtitle={product ? undefined : 'For a contract that the standard GMMB, GMDB and GMWB cannot describe'}
  help="writing-a-product"
>
  {#snippet actions()}
    <Button icon="add" disabled={products.length >= LIMITS.products} onclick={() => (dialog = 'add')}>
      Add a product…
    </Button>
  {/snippet}
  {#if product}
    <div class="row toolbar">
      {#if products.length > 1}
        <div class="choice">
          <SelectField
            label="Product to show"
            hideLabel
            options={products.map(({ name }, value) => ({ value, label: name }))}
            value={place}
            onchange={(value) => (chosen = value)}
          />
        </div>
      {/if}
      <span class="muted">{originOf(product)} · {counted(rowsUnder, 'policy row')}</span>
      <div class="row push">
        <Button icon="edit" disabled={workbench.hasInvalidField} onclick={() => editFormulas(place)}>
          Edit formulas…
        </Button>
        <MenuButton
          label="More for this product"
          icon="more"
          iconOnly
          items={[
            { label: 'Keep in the library', icon: 'save', onselect: () => keep(product) },
            { label: 'Rename…', icon: 'edit', onselect: () => (dialog = 'rename') },
            {
              label: 'Duplicate',
              icon: 'copy',
              disabled: products.length >= LIMITS.products,
              onselect: () => add({ ...product, name: freeName(workbench.study, product.name) }),
            },
            { label: 'Remove', icon: 'delete', danger: true, onselect: () => remove(product) },
          ]}
        />
      </div>
    </div>
    {#if followsTemplate(product)}<p class="note">{TEMPLATES[templateOf(product)!].summary}</p>{/if}
    {#if problem && !isInForm}
      <Notice tone="fail">
        {problem.message}
        {#snippet actions()}
          {#if faultyPlace}<Button onclick={() => editFormulas(Number(faultyPlace))}>Show the formula…</Button>{/if}
        {/snippet}
      </Notice>
    {:else if rowsUnder === 0 && rows.length > 0}
      <Notice tone="warn">
        No policy follows this product, so it does not move the reserve. A policy follows it by giving its name.
        {#snippet actions()}
          {#if looseRows.length > 0}
            {@const moved = counted(looseRows.length, 'standard row')}
            <Button
              onclick={() =>
                update((study) => withPoliciesMoved(study, isLoose, product), `Moved ${moved} to “${product.name}”.`)}
            >
              Use it for the {moved}
            </Button>
          {/if}
        {/snippet}
      </Notice>
    {/if}
    {#key place}
      <InputGroups {product}>
        {#snippet field(name)}
          <InputField
            description={describedInput(product, name)}
            value={product.inputs[name]}
            {...workbench.field(`products.${place}.inputs.${name}`)}
          />
        {/snippet}
      </InputGroups>
    {/key}
  {/if}
</Panel>

{#if dialog === 'add'}
  <AddProductDialog onadd={add} onclose={close} />
{:else if dialog === 'rename' && product}
  <RenameDialog
    name={product.name}
    onrename={(name) => update((study) => withProductReplaced(study, place, { ...product, name }))}
    onclose={close}
  />
{:else if dialog === 'formulas' && product}
  <!-- CodeMirror is large, and most users never open it. -->
  {#await import('./editor/FormulaDialog.svelte') then { default: FormulaDialog }}
    <FormulaDialog
      {product}
      runFault={problem && Number(faultyPlace) === place
        ? { field: within.join('.'), reason: problem.message }
        : undefined}
      onapply={(edited, renamed) =>
        update((study) => withProductReplaced(study, place, edited, renamed), `Changed “${edited.name}”.`)}
      onclose={close}
    />
  {/await}
{/if}

<style>
  .toolbar {
    margin-top: 0.25rem;
  }
  .choice {
    width: 15rem;
  }
</style>
