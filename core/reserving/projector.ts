// One book on tiles of paths: lays out the kernel's memory, and runs each policy's compiled product.
import * as At from './assembly/layout.ts';
import { FLOW_FIELDS, GROUP_PATHS, TILE_PATHS } from './assembly/layout.ts';
import { fillAnnualRates } from './basis/rates.ts';
import type { Life } from './basis/types.ts';
import { addInto, type StopFlag, throwIfStopped } from './blocks.ts';
import {
  ENTRY,
  entryLength,
  levelRowOf,
  LIFE,
  lifeAt,
  MIX,
  type PackedBook,
  placeCurve,
  rateViews,
} from './packed-book.ts';
import { LAST_ROW, type MaturityFunctions, type MonthlyFunction } from './compiler/compiled.ts';
import { functionsOf, layOut, numbersAt, reservingKernel } from './kernel.ts';
import { emptyOutcomes, type LevelRows, OUTCOME_NAMES, type PathOutcomes } from './outcomes.ts';

type Area =
  'ownRows' | 'lists' | 'batch' | 'levels' | 'ratios' | 'mixLevels' | 'mixRatios' | 'claims' | 'others' | 'puts';

/** The addresses of a mix's series, and the months that they cover. */
interface Series {
  levels: number;
  ratios: number;
  months: number;
  /** Whether its levels have been sorted, for pooled claims. */
  hasPuts?: boolean;
}

const OUTCOMES = { losses: At.LOSSES, presentValues: At.PRESENT_VALUES, claims: At.CLAIMS, peakMonths: At.PEAK_MONTHS };
/** Records are copied in about this many numbers at a time. A run can stop only between batches. */
const BATCH_NUMBERS = 1024;
/**
 * A remainder of up to this many paths is padded by repeating them, which costs less than another pass through the
 * book.
 */
const FEW_PATHS = 16;

/** A thread has one kernel, so constructing a projector invalidates the previous one. */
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
  readonly #outcomes = emptyOutcomes(TILE_PATHS);
  readonly #ratesFor = rateViews();
  readonly #rowBytes: number;
  /** 0 where all months share one row of each ledger. */
  readonly #ledgerStride: number;
  readonly #needsRatios: boolean;
  readonly #seriesCount: number;
  #placed?: { life: Life; months: number };

  constructor(book: PackedBook, paths: number, stop: StopFlag) {
    const { products, indices, projectedMonths } = book;
    const rowLength = Math.min(
      GROUP_PATHS * paths,
      Math.max(GROUP_PATHS * Math.ceil(paths / GROUP_PATHS), GROUP_PATHS * FEW_PATHS),
      TILE_PATHS,
    );
    const hasMixes = book.mixes.some((number) => !Number.isInteger(number));
    this.#book = book;
    this.#stop = stop;
    this.#seriesCount = indices + Number(book.randomInterest);
    this.#rowBytes = 8 * rowLength;
    this.#ledgerStride = book.greatestDeficiency ? this.#rowBytes : 0;
    this.#needsRatios = hasMixes
      ? book.mixes.length > MIX.weights + indices
      : products.some(({ readsRatios }) => readsRatios);
    this.flows = new Float64Array((book.months + 1) * FLOW_FIELDS);
    this.policyValues = new Float64Array(book.policyCount);
    const series = (projectedMonths + 1) * rowLength;
    const ledger = rowLength + (book.months * this.#ledgerStride) / 8;
    this.#at = layOut({
      ownRows: (Math.max(...products.map(({ ownRows }) => ownRows)) * At.ROW_BYTES) / 8,
      claims: ledger,
      lists: book.lists.length,
      batch: BATCH_NUMBERS + Math.max(...products.map(entryLength)),
      others: ledger,
      levels: levelRowOf(book, this.#seriesCount, -1) * rowLength,
      ratios: this.#needsRatios ? indices * series : 0,
      mixLevels: hasMixes ? series : 0,
      mixRatios: hasMixes ? series : 0,
      puts: products.some(({ pooledKind }) => pooledKind !== undefined)
        ? At.PUT_ROWS * projectedMonths * (rowLength + 1)
        : 0,
    });
    for (let index = 0; index < this.#seriesCount; index++) numbersAt(this.#seriesOf(index).levels, rowLength).fill(1);
    numbersAt(this.#at.lists).set(book.lists);
    placeCurve(book.basis, projectedMonths);
  }

  /**
   * Projects a tile of up to `TILE_PATHS` paths. The outcomes are valid until the next tile. With `peakMonths`, a
   * policy's value on each path is taken up to that month only, and the outcomes must not be used.
   */
  project(rows: LevelRows, count: number, peakMonths?: Uint16Array): PathOutcomes {
    const outcomes = this.#outcomes;
    // The loops take whole groups of `GROUP_PATHS`. Leftover paths are repeated 2 or 4 times to fill whole groups, and
    // their sums are scaled down to match.
    for (let from = 0, paths: number; from < count; from += paths) {
      const left = count - from;
      paths = left > FEW_PATHS ? left - (left % GROUP_PATHS) : left;
      const width = paths * [1, 2, 4].find((times) => (paths * times) % GROUP_PATHS === 0)!;
      this.#load(rows, from, paths, width, peakMonths);
      this.#run(width, paths / width, peakMonths !== undefined);
      for (const name of OUTCOME_NAMES) outcomes[name].set(numbersAt(OUTCOMES[name], paths), from);
    }
    const used = (name: keyof PathOutcomes): Float64Array => outcomes[name].subarray(0, count);
    return {
      losses: used('losses'),
      presentValues: used('presentValues'),
      claims: used('claims'),
      peakMonths: used('peakMonths'),
    };
  }

  #load(rows: LevelRows, from: number, paths: number, width: number, peakMonths?: Uint16Array): void {
    const place = (target: Float64Array, offset: number, row: Float64Array | Uint16Array): void => {
      if (paths === width) target.set(row.length === paths ? row : row.subarray(from, from + paths), offset);
      else for (let lane = 0; lane < width; lane++) target[offset + lane] = row[from + (lane % paths)];
    };
    const book = this.#book;
    const levels = numbersAt(this.#at.levels);
    for (let index = 0; index < this.#seriesCount; index++) {
      book.usedDates.forEach((date, i) =>
        place(levels, (levelRowOf(book, index, i) * this.#rowBytes) / 8, rows(index, date)),
      );
    }
    if (peakMonths) place(numbersAt(At.PEAK_MONTHS), 0, peakMonths);
  }

  #seriesOf(index: number): Series {
    const months = this.#book.projectedMonths;
    const levels = this.#at.levels + levelRowOf(this.#book, index, -1) * this.#rowBytes;
    return { levels, ratios: this.#at.ratios + index * (months + 1) * this.#rowBytes, months };
  }

  #follow(mixNumber: number): Series {
    const { mixes, indices, projectedMonths, usedDates } = this.#book;
    const { levels, ratios, mixLevels, mixRatios } = this.#at;
    const mix = mixes.subarray(mixNumber * (MIX.weights + indices), (mixNumber + 1) * (MIX.weights + indices));
    const [months, weights] = [mix[MIX.months], mix.subarray(MIX.weights)];
    const series = weights.includes(1) ? this.#seriesOf(weights.indexOf(1)) : { levels: mixLevels, ratios: mixRatios };
    if (!weights.includes(1)) {
      numbersAt(At.WEIGHTS).set(weights);
      const [follow, own, rows] = this.#needsRatios
        ? [this.#kernel.followMix, ratios, projectedMonths + 1]
        : [this.#kernel.followOnlyMix, levels, usedDates.length + 1];
      follow(own, rows * this.#rowBytes, indices, months, mixLevels, mixRatios);
    }
    this.#kernel.sumLevels(series.levels, months);
    return { ...series, months };
  }

  /** A function that projects the policy whose record is at that place of the batch, and gives its value. */
  #runnerOf(product: number, batch: Float64Array, usedBytes: number): (place: number, series: Series) => number {
    const { products, labels, indices, usedDates } = this.#book;
    const { lists, claims, others, levels: firstLevels, batch: firstRecord } = this.#at;
    const [rowBytes, stride] = [this.#rowBytes, this.#ledgerStride];
    // Compiled products read these only where interest is random.
    const discounts = this.#seriesOf(indices).levels;
    if (products[product].isAtMaturity) {
      const { project } = functionsOf<MaturityFunctions>(products[product]);
      return (place) => {
        const lastRow = place + ENTRY.rest;
        const levels = firstLevels + rowBytes * batch[lastRow + LAST_ROW.levelRow];
        const month = stride * batch[lastRow + LAST_ROW.month];
        const discountRow = discounts + rowBytes * ((batch[lastRow + LAST_ROW.levelRow] | 0) % (usedDates.length + 1));
        return project(
          firstRecord + 8 * lastRow,
          lists,
          levels,
          claims + month,
          others + month,
          usedBytes,
          discountRow,
        );
      };
    }
    const { project } = functionsOf<{ project: MonthlyFunction }>(products[product]);
    const { pooledKind } = products[product];
    return (place, series) => {
      const { levels, ratios } = series;
      const [months, record] = [batch[place + ENTRY.months], firstRecord + 8 * (place + LIFE.rest)];
      this.#placeRates(lifeAt(batch, place, labels), months);
      const value = project(record, lists, levels, ratios, rowBytes, claims, others, stride, usedBytes, discounts);
      if (pooledKind === undefined) return value;
      if (!series.hasPuts) this.#kernel.openPuts(levels, rowBytes, usedBytes / 8, series.months, this.#at.puts);
      series.hasPuts = true;
      return value + this.#kernel.poolPuts(months, pooledKind, claims);
    };
  }

  /** Policies are sorted by sex and age, so the rates already in the kernel can often be reused. */
  #placeRates(life: Life, months: number): void {
    const last = this.#placed;
    const isSame =
      last &&
      last.life.age === life.age &&
      last.life.sex === life.sex &&
      last.life.durationMonths === life.durationMonths &&
      last.life.product === life.product;
    if (isSame && months <= last.months) return;
    fillAnnualRates(life, this.#book.basis, ...this.#ratesFor(months));
    this.#placed = { life, months };
  }

  #spread({ levels, months, hasPuts }: Series): void {
    this.#kernel.spreadPool(levels, months);
    if (hasPuts) this.#kernel.spreadPuts(months, this.#at.claims);
  }

  #run(width: number, share: number, upToPeaks: boolean): void {
    const { records, products, months, indices } = this.#book;
    const kernel = this.#kernel;
    const lengths = products.map(entryLength);
    const batch = numbersAt(this.#at.batch, BATCH_NUMBERS + Math.max(...lengths));
    kernel.openTile(width, this.#rowBytes, months, this.#at.claims, this.#at.others, this.#ledgerStride);
    for (let index = 0; this.#needsRatios && index < indices; index++) {
      const { levels, ratios, months: term } = this.#seriesOf(index);
      kernel.findRatios(levels, term, ratios);
    }
    let [mix, product] = [records[ENTRY.mix], records[ENTRY.product]];
    let [series, run] = [this.#follow(mix), this.#runnerOf(product, batch, 8 * width)];
    for (let first = 0, place; first < records.length; first += place) {
      throwIfStopped(this.#stop);
      batch.set(records.subarray(first, first + batch.length));
      for (place = 0; place < BATCH_NUMBERS && first + place < records.length; place += lengths[product]) {
        if (batch[place + ENTRY.mix] !== mix) {
          this.#spread(series);
          series = this.#follow((mix = batch[place + ENTRY.mix]));
        }
        if (batch[place + ENTRY.product] !== product) {
          run = this.#runnerOf((product = batch[place + ENTRY.product]), batch, 8 * width);
        }
        let value = run(place, series);
        if (!Number.isFinite(value)) this.faultyRow ??= batch[place + ENTRY.row];
        if (upToPeaks) {
          this.#spread(series);
          value = kernel.takeUpToPeaks(batch[place + ENTRY.months]);
        }
        this.policyValues[batch[place + ENTRY.row]] += share * value;
      }
    }
    this.#spread(series);
    kernel.settle();
    const firstFlow = this.#book.firstMonth * FLOW_FIELDS;
    addInto(this.flows, numbersAt(At.FLOWS + 8 * firstFlow, this.flows.length - firstFlow), share, firstFlow);
  }
}
