// A policy file while it is being read: its rows, its mapping, and the values that each source gives.
import type { PolicyField } from '../../reserving/policy.ts';
import type { Correction } from '../../runtime/corrections.ts';
import type { Warning } from '../../runtime/problems.ts';
import type { ReadingLine } from '../reading.ts';
import { type Cell, shortened, type Table, textOf } from '../tables/cells.ts';
import { describeColumn } from '../tables/columns.ts';
import { decimalMarkOf } from '../tables/numbers.ts';
import { describeRows } from '../tables/skipped.ts';
import type { DateOrder, DecimalMark } from '../types.ts';
import { Fault, isLeftBlank, parsePolicyCell, type Value } from './cells.ts';
import { dateOrderOf, parseDateCell } from './dates.ts';
import { columnsOfFormula, formulaCells } from './formulas.ts';
import { type Units, unitsOf } from './headings.ts';
import type { PolicyLayout } from './layout.ts';
import { type Mapping, termOf } from './mapping.ts';
import { type PolicyRows, policyRows } from './rows.ts';
import type { ExtractOptions, ExtractSetting, FileColumn, Source } from './types.ts';

export class Extract {
  readonly layout: PolicyLayout;
  readonly table: Table;
  readonly mapping: Mapping;
  readonly options: ExtractOptions;
  readonly setting: ExtractSetting;
  readonly rows: PolicyRows;
  /** Decisions made while reading, to be shown to the user. */
  readonly notes: ReadingLine[] = [];
  readonly warnings: Warning[] = [];
  /** Undefined until a date is read, and null if every order gives the same dates. */
  dateOrder: DateOrder | null | undefined;
  readonly #columns: Cell[][] = [];
  readonly #values = new WeakMap<Source, Value[]>();

  constructor(layout: PolicyLayout, mapping: Mapping, options: ExtractOptions, setting: ExtractSetting) {
    this.layout = layout;
    this.table = layout.table;
    this.mapping = mapping;
    this.options = options;
    this.setting = setting;
    this.dateOrder = options.dateOrder;
    this.rows = policyRows(layout, (field) => this.columnsOf(mapping.get(field)).map(({ at }) => at));
  }

  columnsOf(source: Source | undefined): FileColumn[] {
    return !source ? [] : source.column ? [source.column] : columnsOfFormula(this.layout, source);
  }

  /** A column's cells, one for each policy row. */
  cellsOf({ at }: FileColumn): Cell[] {
    const { rows } = this.table;
    return (this.#columns[at] ??= this.rows.numbers.map((row) => rows[row - 1][at]));
  }

  decimalMarkOf(cells: Cell[]): DecimalMark {
    return decimalMarkOf(cells, this.table, this.options);
  }

  /** A formula, or a heading that the study gives without a unit, is in the unit of its target. */
  unitsOf({ target, column, given }: Source): Units {
    const units = column ? unitsOf(target, column.wording) : { power: 0 };
    return (given || !column) && target.kind === 'months' ? { ...units, period: units.period ?? 'month' } : units;
  }

  valuesOf(source: Source): Value[] {
    if (!this.#values.has(source)) this.#values.set(source, this.#read(source));
    return this.#values.get(source)!;
  }

  /** NaN where a row has none, or the field is not mapped. */
  numbersOf(field: PolicyField): number[] {
    const source = this.mapping.get(field);
    if (!source) return this.rows.numbers.map(() => NaN);
    return this.valuesOf(source).map((value) => (typeof value === 'number' ? value : NaN));
  }

  /** The source as a part of a longer formula. */
  termOf({ target, column, formula }: Source): string {
    return column ? termOf(this.layout, column, target) : `(${formula!.slice(1)})`;
  }

  describe({ column, formula }: Source): string {
    return column ? describeColumn(column) : `the formula ${shortened(formula!, 200)}`;
  }

  /** `2 rows (rows 7 and 9)`, given indices into the policy rows. */
  describeRows(places: number[]): string {
    return describeRows({
      count: places.length,
      rows: places.slice(0, 10).map((place) => this.rows.numbers[place]),
      examples: [],
    });
  }

  warn(code: string, message: string, correction?: Correction): void {
    this.warnings.push({ code, message, ...(correction && { correction }) });
  }

  #dateOrder(): DateOrder {
    if (this.dateOrder === undefined) {
      const columns = [...this.mapping.values()].flatMap((source) =>
        source.target.kind === 'date' ? [this.#cells(source)] : [],
      );
      const readable = (cells: (Cell | Fault)[]): Cell[] =>
        cells.filter((cell): cell is Cell => !(cell instanceof Fault));
      const asAt = this.mapping.get('extractDate');
      const extractDates = asAt ? readable(this.#cells(asAt)) : [];
      this.dateOrder = dateOrderOf(columns.map(readable), extractDates, this.table, this.setting.valuationDate);
    }
    return this.dateOrder ?? 'dmy';
  }

  #cells(source: Source): (Cell | Fault)[] {
    return source.column ? this.cellsOf(source.column) : formulaCells(this, source);
  }

  #read(source: Source): Value[] {
    const { target, column } = source;
    const cells = this.#cells(source);
    const units = this.unitsOf(source);
    if (units.fault) return cells.map(() => undefined);
    const takesFigures = !['text', 'sex', 'flag', 'currency', 'date'].includes(target.kind);
    const decimal = column && takesFigures ? this.decimalMarkOf(cells as Cell[]) : 'point';
    const order = target.kind === 'date' ? this.#dateOrder() : undefined;
    const codes = new Map(
      Object.entries(this.options.codes?.[target.key] ?? {}).map(([code, meaning]) => [code.toLowerCase(), meaning]),
    );
    const parse = (written: Cell): Value => {
      const cell = (codes.size > 0 && codes.get(textOf(written).toLowerCase())) || written;
      if (isLeftBlank(cell)) return undefined;
      return order
        ? parseDateCell(cell, target.field, order, this.table, this.setting.valuationDate)
        : parsePolicyCell(cell, target, units, decimal);
    };
    // Codes and dates repeat, and are slow to read. IDs and amounts do not.
    const known = new Map<Cell, Value>();
    const repeats = target.field !== 'id' && target.kind !== 'amount';
    return cells.map((cell) => {
      if (cell instanceof Fault) return cell;
      if (!repeats) return parse(cell);
      if (!known.has(cell)) known.set(cell, parse(cell));
      return known.get(cell);
    });
  }
}

/** Among the values that satisfy `counts`, the share that pass `test`. 0 if none satisfies `counts`. */
export function shareOf(
  values: number[],
  counts: (value: number, place: number) => boolean,
  test: (value: number, place: number) => boolean,
): number {
  let [counted, passed] = [0, 0];
  values.forEach((value, place) => {
    if (!counts(value, place)) return;
    counted++;
    if (test(value, place)) passed++;
  });
  return counted === 0 ? 0 : passed / counted;
}
