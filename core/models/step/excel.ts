// A model's step as Excel formulas, a row for each day. The variance has a column, and so has any other state variable
// that depends on its own past. News and lagged terms are written out in the cell that reads them.
import { excelFormula } from '../../formula/excel.ts';
import { substituted } from '../../formula/rewrite.ts';
import type { Formula } from '../../formula/tree.ts';
import { linesBefore, stepOf, treeOf } from './parsed.ts';
import type { Fit } from '../types.ts';

/** Addresses of return t's cells. */
export interface DayCells {
  return: (t: number) => string;
  residual: (t: number) => string;
  variance: (t: number) => string;
  /** Of state column k. */
  state: (t: number, k: number) => string;
}

/** The defined name of a step's average over the sample. */
export const averageName = (name: string): string => (name === 's2' ? 'start_variance' : `start_${name}`);
export const MEAN_ABSOLUTE_NAME = 'mean_absolute_shock';

const cell = (name: string): Formula => ({ kind: 'name', name });
const written = (formula: Formula): string => excelFormula(formula, { value: (name) => name });

export class VarianceFormulas {
  /** The state variables that have columns of their own. */
  readonly columns: { name: string; heading?: string }[];
  readonly #fit: Fit;
  readonly #cells: DayCells;
  /** What each name stands for on a day of the sample, and before it. */
  readonly #daily: Map<string, Formula>;
  readonly #before: Map<string, Formula>;

  constructor(fit: Fit, cells: DayCells) {
    const step = stepOf(fit.spec);
    const implied = Object.entries(step.implied ?? {}).map(([name, text]) => [name, treeOf(text)] as const);
    const daily = [...step.state, ...step.news, { name: 'z', formula: 'e / SQRT(h)' }];
    this.columns = step.state.filter(({ heading }) => heading);
    this.#fit = fit;
    this.#cells = cells;
    this.#daily = new Map([...implied, ...daily.map(({ name, formula }) => [name, treeOf(formula)] as const)]);
    this.#before = new Map([...implied, ...linesBefore(step).map(({ name, formula }) => [name, formula] as const)]);
  }

  /** The formula for the variance of return t, or of the day after the last. */
  variance(t: number): string {
    const level = this.#expanded(this.#daily.get('level')!, t);
    const { variance } = stepOf(this.#fit.spec).scale;
    return written(substituted(treeOf(variance), ({ name }) => (name === 'level' ? level : this.#valueOf(name, t))));
  }

  state(name: string, t: number): string {
    return written(this.#expanded(this.#daily.get(name)!, t));
  }

  /** A formula in the residual, over a range of residuals. */
  overResiduals(formula: Formula, range: string): string {
    return written(substituted(formula, ({ name }) => (name === 'e' ? cell(range) : this.#valueOf(name, -1))));
  }

  #expanded(formula: Formula, t: number): Formula {
    return substituted(formula, ({ kind, name }) => this.#valueOf(name, kind === 'previous' ? t - 1 : t));
  }

  #valueOf(name: string, t: number): Formula {
    const { parameters, spec, observations } = this.#fit;
    const cells = this.#cells;
    if (name in parameters) return cell(`fit_${name}`);
    if (name === 'meanAbsolute') return cell(MEAN_ABSOLUTE_NAME);
    if (t < 0) return this.#before.has(name) ? this.#expanded(this.#before.get(name)!, t) : cell(averageName(name));
    const own = { r: cells.return, e: cells.residual, h: cells.variance }[name];
    if (own) return cell(own(t));
    const column = this.columns.findIndex((each) => each.name === name);
    if (column >= 0 && t < observations) return cell(cells.state(t, column));
    return this.#expanded(name === 'level' ? treeOf(stepOf(spec).scale.level) : this.#daily.get(name)!, t);
  }
}
