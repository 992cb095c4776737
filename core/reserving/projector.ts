// One book on tiles of paths: lays out the kernel's memory, and runs each policy's compiled product.
import * as At from './assembly/layout.ts';
import { FLOW_FIELDS, GROUP_BYTES, GROUP_PATHS, TILE_PATHS } from './assembly/layout.ts';
import { fillAnnualRates } from './basis/rates.ts';
import { addInto, type StopFlag, throwIfStopped } from './blocks.ts';
import { ENTRY, entryLength, LIFE, lifeAt, MIX, type PackedBook, placeCurve, rateViews } from './book.ts';
import { LAST_ROW, type MaturityFunctions } from './compiler/at-maturity.ts';
import type { MonthlyFunction } from './compiler/monthly-loop.ts';
import { functionsOf, layOut, numbersAt, reservingKernel } from './kernel.ts';

/** An index's levels at one of the book's dates, for some paths. */
export type LevelRows = (index: number, date: number) => Float64Array;

/** One entry for each path. */
export type PathOutcomes = Record<'losses' | 'presentValues' | 'claims' | 'peakMonths', Float64Array>;

type Area = 'lists' | 'batch' | 'schedule' | 'rows' | 'levels' | 'ratios' | 'indexRatios' | 'ledger';

const OUTCOMES = { losses: At.LOSSES, presentValues: At.PRESENT_VALUES, claims: At.CLAIMS, peakMonths: At.PEAK_MONTHS };
/** Records are copied in about this many numbers at a time. A run can stop only between batches. */
const BATCH_NUMBERS = 1024;

/** A thread has one kernel, so a new projector ends the last one's use. */
export class Projector {
  /** Sums over all the paths projected so far: cash flows by month, and each policy's present value. */
  readonly flows: Float64Array;
  readonly policyValues: Float64Array;
  /** The first policy found to have a value that is not finite. */
  faultyRow?: number;
  readonly #kernel = reservingKernel();
  readonly #book: PackedBook;
  readonly #stop: StopFlag;
  readonly #at: Record<Area, number>;
  readonly #ratesFor = rateViews();
  /** The numbers in a row of levels, and the bytes between two groups of a series. */
  readonly #rowLength: number;
  readonly #seriesBytes: number;
  readonly #hasMixes: boolean;

  constructor(book: PackedBook, paths: number, stop: StopFlag) {
    this.#book = book;
    this.#stop = stop;
    this.#rowLength = Math.min(GROUP_PATHS * Math.ceil(paths / GROUP_PATHS), TILE_PATHS);
    this.#seriesBytes = (book.months + 1) * GROUP_BYTES;
    this.#hasMixes = book.mixes.some((weight, i) => i % (MIX.weights + book.indices) >= MIX.weights && weight % 1 > 0);
    this.flows = new Float64Array((book.months + 1) * FLOW_FIELDS);
    this.policyValues = new Float64Array(book.policyCount);
    const series = (book.months + 1) * this.#rowLength;
    const projected = book.projectedMonths > 0 ? series : 0;
    this.#at = layOut({
      lists: book.lists.length,
      batch: BATCH_NUMBERS + Math.max(...book.products.map(entryLength)),
      schedule: (book.projectedMonths * Math.max(...book.products.map(({ rowBytes }) => rowBytes))) / 8,
      rows: book.indices * book.usedDates.length * this.#rowLength,
      levels: projected,
      ratios: projected,
      indexRatios: this.#hasMixes ? book.indices * series : 0,
      ledger: book.greatestDeficiency ? series : 0,
    });
    numbersAt(this.#at.lists).set(book.lists);
    placeCurve(book.basis, book.projectedMonths);
  }

  /**
   * Projects a tile of up to `TILE_PATHS` paths. With `peakMonths`, a policy's value on each path is taken up to that
   * month only, and the outcomes mean nothing.
   */
  project(rows: LevelRows, count: number, peakMonths?: Uint16Array): PathOutcomes {
    const names = Object.keys(OUTCOMES) as (keyof PathOutcomes)[];
    const outcomes = Object.fromEntries(names.map((name) => [name, new Float64Array(count)])) as PathOutcomes;
    // The loops take whole groups. One or two paths left over are repeated to fill a group, and its sums scaled down.
    for (let from = 0, paths; from < count; from += paths) {
      const left = count - from;
      paths = left >= GROUP_PATHS ? left - (left % GROUP_PATHS) : Math.min(left, 2);
      const width = Math.max(paths, GROUP_PATHS);
      this.#load(rows, from, paths, peakMonths);
      this.#run(width, paths / width, peakMonths !== undefined);
      for (const name of names) outcomes[name].set(numbersAt(OUTCOMES[name], paths), from);
    }
    return outcomes;
  }

  #load(rows: LevelRows, from: number, paths: number, peakMonths?: Uint16Array): void {
    const place = (target: Float64Array, offset: number, row: Float64Array | Uint16Array): void => {
      if (paths >= GROUP_PATHS) target.set(row.length === paths ? row : row.subarray(from, from + paths), offset);
      else for (let lane = 0; lane < GROUP_PATHS; lane++) target[offset + lane] = row[from + (lane % paths)];
    };
    const { indices, usedDates } = this.#book;
    const levels = numbersAt(this.#at.rows);
    for (let index = 0; index < indices; index++) {
      usedDates.forEach((date, i) =>
        place(levels, (index * usedDates.length + i) * this.#rowLength, rows(index, date)),
      );
    }
    if (peakMonths) place(numbersAt(At.PEAK_MONTHS), 0, peakMonths);
  }

  #rowsOf(index: number): number {
    return this.#at.rows + 8 * index * this.#book.usedDates.length * this.#rowLength;
  }

  /** Works out the levels of a mix, and gives the months for which it did. */
  #follow(mixNumber: number): number {
    const { mixes, indices } = this.#book;
    const { levels, ratios, indexRatios } = this.#at;
    const mix = mixes.subarray(mixNumber * (MIX.weights + indices), (mixNumber + 1) * (MIX.weights + indices));
    const [months, weights] = [mix[MIX.months], mix.subarray(MIX.weights)];
    if (months === 0) return 0;
    if (weights.includes(1)) {
      const rows = this.#rowsOf(weights.indexOf(1));
      this.#kernel.followIndex(rows, 8 * this.#rowLength, months, levels, mix[MIX.readsRatios] ? ratios : 0);
    } else {
      numbersAt(At.WEIGHTS).set(weights);
      this.#kernel.followMix(indexRatios, this.#indexBytes, indices, months, levels, ratios);
    }
    return months;
  }

  get #indexBytes(): number {
    return (this.#seriesBytes * this.#rowLength) / GROUP_PATHS;
  }

  /** A function that projects the policy whose record is at that place of the batch, and gives its value. */
  #runnerOf(productNumber: number, batch: Float64Array, width: number): (place: number) => number {
    const { products, basis, labels } = this.#book;
    const { lists, schedule, rows, levels, ratios, ledger } = this.#at;
    const [first, seriesBytes, rowBytes] = [this.#at.batch, this.#seriesBytes, 8 * this.#rowLength];
    if (products[productNumber].isAtMaturity) {
      const { project } = functionsOf<MaturityFunctions>(products[productNumber]);
      return (place) => {
        const row = place + ENTRY.rest;
        return project(
          first + 8 * row,
          lists,
          rows + rowBytes * batch[row + LAST_ROW.levelRow],
          ledger,
          seriesBytes,
          width,
        );
      };
    }
    const { project } = functionsOf<{ project: MonthlyFunction }>(products[productNumber]);
    return (place) => {
      const [deathRates, lapseRates] = this.#ratesFor(batch[place + ENTRY.months]);
      fillAnnualRates(lifeAt(batch, place, labels), basis, deathRates, lapseRates);
      return project(first + 8 * (place + LIFE.rest), lists, schedule, levels, ratios, ledger, seriesBytes, width);
    };
  }

  #run(width: number, share: number, upToPeaks: boolean): void {
    const { records, products, months, indices, projectedMonths, greatestDeficiency } = this.#book;
    const { levels, indexRatios, ledger } = this.#at;
    const kernel = this.#kernel;
    const lengths = products.map(entryLength);
    const batch = numbersAt(this.#at.batch, BATCH_NUMBERS + Math.max(...lengths));
    kernel.openTile(width, months, greatestDeficiency ? ledger : 0);
    for (let index = 0; this.#hasMixes && index < indices; index++) {
      kernel.indexRatios(
        this.#rowsOf(index),
        8 * this.#rowLength,
        projectedMonths,
        indexRatios + index * this.#indexBytes,
      );
    }
    let [mix, mixMonths, product] = [-1, 0, -1];
    let run = (place: number): number => place;
    for (let first = 0, place = 0; first < records.length; first += place) {
      throwIfStopped(this.#stop);
      batch.set(records.subarray(first, first + batch.length));
      for (place = 0; place < BATCH_NUMBERS && first + place < records.length; place += lengths[product]) {
        if (batch[place + ENTRY.mix] !== mix) {
          kernel.spreadPool(levels, mixMonths);
          mixMonths = this.#follow((mix = batch[place + ENTRY.mix]));
        }
        if (batch[place + ENTRY.product] !== product)
          run = this.#runnerOf((product = batch[place + ENTRY.product]), batch, width);
        let value = run(place);
        if (!Number.isFinite(value)) this.faultyRow ??= batch[place + ENTRY.row];
        if (upToPeaks) {
          kernel.spreadPool(levels, mixMonths);
          value = kernel.takeUpToPeaks(batch[place + ENTRY.months]);
        }
        this.policyValues[batch[place + ENTRY.row]] += share * value;
      }
    }
    kernel.spreadPool(levels, mixMonths);
    kernel.settle();
    addInto(this.flows, numbersAt(At.FLOWS, this.flows.length), share);
  }
}
