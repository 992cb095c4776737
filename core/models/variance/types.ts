// The definition of a variance model. The window imports these files too, so they import nothing of the engine: `part`
// is handed what it needs as `Tools`.
import type { ParameterFunction } from '../parts/parameter.ts';
import type { Part, Setting } from '../parts/types.ts';
import type { DistributionKind, ModelParameters, ModelSpec } from '../types.ts';

/**
 * The level is the quantity on which a recursion runs: h, ln h or a power of the deviation. This converts it to and
 * from h.
 */
export interface LevelScale {
  kind: 'variance' | 'logarithm' | 'power';
  /** h in terms of `level`, and `level` in terms of h. */
  variance: string;
  level: string;
  /** The square root of h, in terms of `level`. */
  deviation: string;
  /** A simulated level is held at or above this. */
  floor: number;
}

/** Carried from day to day. */
export interface StateVariable {
  name: string;
  /**
   * Today's value. It must be linear in PREV of the state and the news, in the regressor `x`, and in the state
   * variables listed before it.
   */
  formula: string;
  /**
   * The pre-sample value, in terms of the pre-sample `level` and news. That `level` corresponds to the variance `s2`.
   */
  before?: string;
  /** The starting value of a projection with no history, where that differs from `before`. */
  atRest?: string;
  /** The heading of its workbook column. Only a variable that depends on its own past needs one. */
  heading?: string;
}

/** News is a function of the day's shock that enters the next day's state, such as e^2 in GARCH. */
export interface News {
  name: string;
  /** In terms of the day's residual `e`, shock `z`, return `r` and the news listed before it. */
  formula: string;
  /** Before the sample, given `s2` and the step's `averages`. */
  before: string;
  /** Its expectation, given the day's `level` and `h`, and the `returnMean` and `returnVariance` of r. */
  expected: string;
}

/**
 * One day of a model, in the formula language. Any formula may name the model's parameters, and the shock's moments
 * `meanAbsolute`, E|z|, and `lowerSquare`, E[z^2; z < 0].
 */
export interface Step {
  scale: LevelScale;
  /** In the order in which they are worked out. One is named `level`. */
  state: StateVariable[];
  news: News[];
  /** The level's long-run mean, given the `persistence`, and the news as expected at a `level`. */
  steadyLevel: string;
  /** Means over the sample of formulas in `e`. That of e^2 is always there, as `s2`. */
  averages?: Record<string, string>;
  /** Further moments of the shock: expectations of formulas in `z`. */
  moments?: Record<string, string>;
  /** Coefficients that follow from the model's parameters, and `stepsPerYear`. */
  implied?: Record<string, string>;
  /**
   * Set where the step is the first-order equation in omega, alpha, beta and theta that the path kernel has a
   * hand-tuned loop for.
   */
  tunedLoop?: 'quadratic' | 'logarithmic';
}

export interface Tools {
  /** A formula in the parameters and the step's moments, with its slopes. */
  formula(text: string): ParameterFunction;
  mean(values: ArrayLike<number>): number;
  log(value: number): number;
}

/** All of a model's description that decides its equation. */
export type Structure = Omit<ModelSpec, 'nextVariance'>;

export interface ParameterMeaning {
  name: string;
  meaning: string;
  /** A decimal that is read and typed as a percentage. */
  percent?: boolean;
}

export interface VarianceModel {
  name: string;
  /** As the subject of a sentence, where the name alone will not do. */
  subject?: string;
  /** One line, for the window. */
  help: string;
  /** Whether the variance follows a daily recursion. Such a model takes every shock distribution and mean. */
  isDynamic: boolean;
  /** The further options that the model takes. Any other is refused. */
  takes: {
    order?: { fewestVarianceTerms: number };
    squaredReturns?: boolean;
    regressor?: boolean;
    varianceTargeting?: boolean;
    twoStep?: boolean;
    asymmetric?: boolean;
  };
  /**
   * The parameter that is derived from the others when the long-run volatility is held. Absent if the model has no long
   * run.
   */
  levelParameter?: string;
  /** Within a family, parameters of the same name mean the same. */
  family?: string;
  /** The shock distributions that the league table fits the model with: by default, and only under `allModels`. */
  league: { usual?: DistributionKind[]; further?: DistributionKind[] };

  /** Its parameters and equations as the user reads them. `_{…}` marks a subscript. */
  describe(spec: Structure): { parameters: ParameterMeaning[]; equations: string[] };
  /** The parameters' bounds, conditions and starting values, and the nested models. */
  part(setting: Setting, tools: Tools): Part;
  /** Absent only from the two-regime model, whose state is hidden, and which has a filter and paths of its own. */
  step?(spec: Structure): Step;

  /** Whether the likelihood has a kink wherever a residual is 0. */
  hasCorners?(parameters: ModelParameters): boolean;
  /** The filter can be unstable at estimated parameters, so a backtest must check each forecast. */
  canRunAway?: boolean;
  /** Why a search that ended at these parameters may have failed. */
  whyNotConverged?(parameters: ModelParameters): string | undefined;
}
