// A step at given parameters, in plain numbers. It is linear in yesterday's state and news:
//   state = constant + byState state_1 + byNews news_1 + byRegressor x_1
import { type Closure, closureOf, type Numbers } from '../../formula/closure.ts';
import { derivative } from '../../formula/derivative.ts';
import { number, substituted } from '../../formula/rewrite.ts';
import type { Formula } from '../../formula/tree.ts';
import { dot, type Matrix } from '../../math/cholesky.ts';
import type { ModelAt } from '../state.ts';
import type { Step } from '../variance/types.ts';
import { constantsOf, slopesOf } from './constants.ts';
import { functionOf, remembered, stepOf, treeOf } from './parsed.ts';

interface LinearForm<Entry> {
  constant: Entry[];
  byState: Entry[][];
  byNews: Entry[][];
  byRegressor: Entry[];
}

const linearFormulas = remembered(({ state, news }: Step): LinearForm<Closure> => {
  const whole = new Map<string, Formula>();
  for (const { name, formula } of state) {
    whole.set(
      name,
      substituted(treeOf(formula), (today) => (today.kind === 'name' ? whole.get(today.name) : undefined)),
    );
  }
  const formulas = [...whole.values()];
  const slope = (formula: Formula, { name }: { name: string }): Closure =>
    closureOf(derivative(formula, (reference) => (reference.name === name ? number(1) : undefined)));
  const withoutPast = (formula: Formula): Formula =>
    substituted(formula, ({ kind, name }) => (kind === 'previous' || name === 'x' ? number(0) : undefined));
  return {
    constant: formulas.map((formula) => closureOf(withoutPast(formula))),
    byState: formulas.map((formula) => state.map((each) => slope(formula, each))),
    byNews: formulas.map((formula) => news.map((each) => slope(formula, each))),
    byRegressor: formulas.map((formula) => slope(formula, { name: 'x' })),
  };
});

/** A state, and a day's news, are lists in the step's own order. */
export class StepAt {
  readonly step: Step;
  /** The position of `level` in a state. */
  readonly place: number;
  /** The constants, and the values of the day last asked about. */
  readonly #numbers: Numbers;
  #form?: LinearForm<number>;

  constructor(model: ModelAt) {
    this.step = stepOf(model.spec);
    this.place = this.step.state.findIndex(({ name }) => name === 'level');
    this.#numbers = constantsOf(model, model.parameters);
  }

  get form(): LinearForm<number> {
    if (this.#form) return this.#form;
    const { constant, byState, byNews, byRegressor } = linearFormulas(this.step);
    const list = (entries: Closure[]): number[] => entries.map((entry) => entry(this.#numbers));
    const matrix = (rows: Closure[][]): Matrix => rows.map(list);
    return (this.#form = {
      constant: list(constant),
      byState: matrix(byState),
      byNews: matrix(byNews),
      byRegressor: list(byRegressor),
    });
  }

  varianceAt(level: number): number {
    this.#numbers.level = level;
    return functionOf(this.step.scale.variance)(this.#numbers);
  }

  levelAt(variance: number): number {
    this.#numbers.h = variance;
    return functionOf(this.step.scale.level)(this.#numbers);
  }

  /** The news of a shock z, on a day whose mean return is 0. */
  newsOf(variance: number, z: number): number[] {
    const numbers = this.#numbers;
    numbers.z = z;
    numbers.e = numbers.r = z * Math.sqrt(variance);
    return this.step.news.map(({ name, formula }) => (numbers[name] = functionOf(formula)(numbers)));
  }

  /** The slope in z of news that depends on z alone. */
  newsSlopes(z: number): number[] {
    this.#numbers.z = z;
    return this.step.news.map(({ formula }) =>
      slopesOf(formula)
        .find(({ name }) => name === 'z')!
        .slope(this.#numbers),
    );
  }

  expectedNews(variance: number, returnMean = 0, returnVariance = variance): number[] {
    const numbers = this.#numbers;
    numbers.level = this.levelAt(variance);
    numbers.returnMean = returnMean;
    numbers.returnVariance = returnVariance;
    return this.step.news.map(({ name, expected }) => (numbers[name] = functionOf(expected)(numbers)));
  }

  /** The state of a day with this variance, if every earlier day had the same variance and its expected news. */
  atRest(variance: number): number[] {
    this.expectedNews(variance);
    return this.step.state.map(({ before = 'level', atRest = before }) => functionOf(atRest)(this.#numbers));
  }

  /**
   * The long-run mean of the level. `day` is passed to `expectedNews`, for a step whose long run depends on the news.
   */
  steadyLevel(persistence: number, ...day: Parameters<StepAt['expectedNews']>): number {
    this.expectedNews(...day);
    this.#numbers.persistence = persistence;
    return functionOf(this.step.steadyLevel)(this.#numbers);
  }

  next(state: number[], news: number[], regressor = 0): number[] {
    const { constant, byState, byNews, byRegressor } = this.form;
    return constant.map(
      (value, i) => value + dot(byNews[i], news) + dot(byState[i], state) + byRegressor[i] * regressor,
    );
  }
}
