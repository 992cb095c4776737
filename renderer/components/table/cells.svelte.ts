// The cells of a table, edited from the keyboard as in a spreadsheet.
import { tick } from 'svelte';
import { pastedCells } from './clipboard.ts';
import type { CellEdit, Column } from './columns.ts';

interface Table<Row> {
  columns(): readonly Column<Row>[];
  /** In the order on screen, over all pages. */
  rows(): readonly Row[];
  /** Applies all the edits as one step, or none of them. Returns the reason if they are refused. */
  edit(edits: CellEdit<Row>[]): string | undefined;
  /** Brings the row's page into view. */
  reveal(row: number): void;
  /** What has the focus at the cursor: the cell, or the field in it. */
  focusTarget(): HTMLElement | null;
}

type Step = [rows: number, columns: number];

const ARROWS: Record<string, Step | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const JUMPS: Record<string, Step | undefined> = {
  PageUp: [-15, 0],
  PageDown: [15, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
const FAR = Number.MAX_SAFE_INTEGER;

const within = (place: number, first: number, last: number): number => Math.max(first, Math.min(last, place));

export class CellCursor<Row> {
  /** The text being typed. After F2 the arrows move within it; otherwise they leave the cell. */
  entry: { text: string; keepsArrows: boolean } | undefined = $state();
  problem: string | undefined = $state();
  readonly #table: Table<Row>;
  #wanted = $state.raw({ row: 0, column: 0 });

  constructor(table: Table<Row>) {
    this.#table = table;
  }

  get row(): number {
    return within(this.#wanted.row, 0, this.#table.rows().length - 1);
  }

  /** The first column names the row, and the cursor stays out of it. */
  get column(): number {
    return within(this.#wanted.column, 1, this.#table.columns().length - 1);
  }

  place(row: number, column: number = this.column): void {
    this.#wanted = { row, column };
  }

  open(typed?: string): void {
    const text = this.#text();
    this.problem = text === undefined ? this.#notEditable(this.column) : undefined;
    if (text === undefined) return;
    this.entry = { text: typed ?? text, keepsArrows: typed === undefined };
    void this.#focus();
  }

  /** Returns false if the text is refused. The text then stays in the cell, and the reason is shown. */
  commit(): boolean {
    const { entry } = this;
    if (!entry) return true;
    if (entry.text !== this.#text() && !this.#write([[entry.text]], false)) return false;
    this.cancel();
    return true;
  }

  cancel(): void {
    this.entry = this.problem = undefined;
  }

  onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const step = this.#stepOf(event);
    const { key } = event;
    if (step) {
      if (this.commit()) {
        // The input is about to be removed. Focusing the cell first lets a dialog that the edit opens return the focus
        // there.
        (event.currentTarget as HTMLElement).focus();
        this.#move(step);
      }
    } else if (key === 'Escape' && (this.entry ?? this.problem)) {
      this.cancel();
      void this.#focus();
    } else if (this.entry) return;
    else if (key === 'F2') this.open();
    else if (key === 'Backspace') this.open('');
    else if (key === 'Delete') this.#write([['']], false);
    else if (key.length === 1 && !event.ctrlKey && !event.metaKey) this.open(key);
    else return;
    event.preventDefault();
  }

  oncopy(event: ClipboardEvent): void {
    const text = this.#text();
    if (this.entry || text === undefined) return;
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  }

  /** A block of cells goes in with its top left corner at the cursor. */
  onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    if (this.entry || !text) return;
    event.preventDefault();
    this.#write(pastedCells(text), true);
  }

  #stepOf({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): Step | undefined {
    const onward = shiftKey ? -1 : 1;
    if (key === 'Enter') return [onward, 0];
    if (key === 'Tab') {
      // At either end of a row, Tab leaves the table.
      const next = this.column + onward;
      return this.entry || (next > 0 && next < this.#table.columns().length) ? [0, onward] : undefined;
    }
    if (this.entry) return this.entry.keepsArrows ? undefined : ARROWS[key];
    const arrow = ARROWS[key];
    return arrow && (ctrlKey || metaKey) ? [FAR * arrow[0], FAR * arrow[1]] : (arrow ?? JUMPS[key]);
  }

  #move([rows, columns]: Step): void {
    this.place(this.row + rows, this.column + columns);
    this.problem = undefined;
    this.#table.reveal(this.row);
    void this.#focus();
  }

  #text(): string | undefined {
    return this.#table.columns()[this.column].editText?.(this.#table.rows()[this.row]);
  }

  #notEditable(column: number): string {
    return `${this.#table.columns()[column].label} cannot be typed here. Open the row to change it.`;
  }

  #write(block: string[][], isPasted: boolean): boolean {
    const [rows, columns] = [this.#table.rows(), this.#table.columns()];
    const width = block.reduce((widest, { length }) => Math.max(widest, length), 0);
    const fixed = columns.findIndex((each, i) => i >= this.column && i < this.column + width && !each.editText);
    if (this.row + block.length > rows.length || this.column + width > columns.length) {
      this.problem = `The cells to paste, ${block.length} down and ${width} across, run past the edge of the table.`;
    } else if (fixed >= 0) {
      this.problem = this.#notEditable(fixed);
    } else {
      this.problem = this.#table.edit(
        block.flatMap((texts, down) =>
          texts.map((text, across) => ({ row: rows[this.row + down], column: this.column + across, text, isPasted })),
        ),
      );
    }
    return this.problem === undefined;
  }

  async #focus(): Promise<void> {
    await tick();
    this.#table.focusTarget()?.focus();
  }
}
