import { type ProductFault, reviewProduct } from '../../../core/products/check.ts';
import type {
  ColumnDefinition,
  InputDescription,
  InputValue,
  ProductDefinition,
} from '../../../core/products/definition.ts';
import { productSchema } from '../../../core/study/schema.ts';
import { describedInput } from '../../../core/study/words/products.ts';
import { renamedIn, unusedName } from './names.ts';

/** An entry keeps its `id` through renaming and moving. */
export type DraftColumn = ColumnDefinition & { id: number };
export type DraftInput = InputDescription & { id: number; name: string; value: InputValue };
export type Fault = Omit<ProductFault, 'message'>;

interface Parts {
  inputs: DraftInput[];
  columns: DraftColumn[];
}

/** Drops undefined values and empty texts, except an empty formula. */
function given<Entry extends object>(entry: Entry): Entry {
  const isGiven = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && (key === 'formula' || typeof value !== 'string' || value.trim() !== '');
  return Object.fromEntries(Object.entries(entry).filter(isGiven)) as Entry;
}

/** A product while it is edited. Nothing reaches the study until it is applied. */
export class ProductDraft {
  readonly #original: ProductDefinition;
  readonly #first: Parts;
  #parts: Parts;
  #past: Parts[] = $state.raw([]);
  #lastEdit?: string;
  #nextId = 0;
  /** The id of the entry that is open. */
  selected: number | undefined = $state();

  readonly definition: ProductDefinition = $derived.by(() => ({
    ...this.#original,
    inputs: Object.fromEntries(this.inputs.map(({ name, value }) => [name, value])),
    descriptions: Object.fromEntries(this.inputs.map(({ id, name, value, ...rest }) => [name, given(rest)])),
    columns: this.columns.map(({ id, ...column }) => given(column)),
  }));

  readonly faults: Fault[] = $derived.by(() => {
    const { faults } = reviewProduct(this.definition);
    const issues = faults.length > 0 ? [] : (productSchema.safeParse(this.definition).error?.issues ?? []);
    return [...faults, ...issues.map(({ path, message }) => ({ field: path.join('.'), reason: message }))];
  });

  constructor(product: ProductDefinition) {
    this.#original = product;
    this.#first = {
      inputs: Object.entries(product.inputs).map(([name, value]) => ({
        ...describedInput(product, name),
        label: product.descriptions?.[name]?.label,
        ...{ id: this.#nextId++, name, value },
      })),
      columns: product.columns.map((column) => ({ ...column, id: this.#nextId++ })),
    };
    this.#parts = $state.raw(this.#first);
  }

  get inputs(): DraftInput[] {
    return this.#parts.inputs;
  }

  get columns(): DraftColumn[] {
    return this.#parts.columns;
  }

  get names(): string[] {
    return [...this.inputs, ...this.columns].map(({ name }) => name);
  }

  get isChanged(): boolean {
    return this.#past.length > 0;
  }

  /** Each input's original name, in lower case, with its current name. A removed input's current name is empty. */
  get renamedInputs(): [string, string][] {
    const nameNow = (id: number): string => this.inputs.find((input) => input.id === id)?.name ?? '';
    return this.#first.inputs.map(({ id, name }) => [name.toLowerCase(), nameNow(id)]);
  }

  change(id: number, changes: Partial<DraftColumn & DraftInput>): void {
    const changed = <Entry extends { id: number }>(entries: Entry[]): Entry[] =>
      entries.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry));
    const old = [...this.inputs, ...this.columns].find((entry) => entry.id === id)!.name;
    const follow = (text: string): string => (changes.name ? renamedIn(text, old, changes.name) : text);
    const columns = changed(this.columns).map((column) =>
      changes.name
        ? { ...column, formula: follow(column.formula), start: column.start && follow(column.start) }
        : column,
    );
    this.#record({ inputs: changed(this.inputs), columns }, `${id} ${Object.keys(changes)}`);
  }

  /** Adds an entry after the open one, or else at the end. */
  add(part: keyof Parts): void {
    const entries: (DraftColumn | DraftInput)[] = this.#parts[part];
    const at = entries.findIndex(({ id }) => id === this.selected) + 1 || entries.length;
    const id = (this.selected = this.#nextId++);
    const entry =
      part === 'columns'
        ? { id, name: unusedName('column', this.names), formula: '0' }
        : { id, name: unusedName('input', this.names), value: 0, unit: 'number' as const };
    this.#record({ ...this.#parts, [part]: entries.toSpliced(at, 0, entry) });
  }

  remove(part: keyof Parts, place: number): void {
    this.#record({ ...this.#parts, [part]: this.#parts[part].toSpliced(place, 1) });
  }

  move(part: keyof Parts, place: number, by: 1 | -1): void {
    const entries: (DraftColumn | DraftInput)[] = this.#parts[part];
    this.#record({ ...this.#parts, [part]: entries.with(place, entries[place + by]).with(place + by, entries[place]) });
  }

  undo(): void {
    this.#parts = this.#past.at(-1) ?? this.#parts;
    this.#past = this.#past.slice(0, -1);
    this.#lastEdit = undefined;
  }

  /** Successive edits of one field are undone together. */
  #record(parts: Parts, edit?: string): void {
    if (edit === undefined || edit !== this.#lastEdit) this.#past = [...this.#past, this.#parts];
    this.#lastEdit = edit;
    this.#parts = parts;
  }
}
