// What a variance model states about itself. The window reads these files too, so they import nothing of the engine:
// `part` is handed what it needs.
import type { ParameterFunction } from '../parts/parameter.ts';
import type { Part, Setting } from '../parts/types.ts';
import type { DistributionKind, ModelParameters, ModelSpec } from '../types.ts';

/** How the `level`, on which a recursion runs, stands to the variance `h`. See levels.ts. */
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
  /** Today's value. It must be linear in PREV of the state and the news, in the regressor `x`, and in earlier state. */
  formula: string;
  /** Before the sample, given that day's `level` and news. The level itself is then that of the variance `s2`. */
  before?: string;
  /** Where a projection has no past to start from, if that differs. */
  atRest?: string;
  /** For one that follows its own past, and so needs a column in the workbook. */
  heading?: string;
}

/** What a day's shock tells the next day's state. */
export interface News {
  name: string;
  /** Of the day's residual `e`, shock `z`, return `r` and earlier news. */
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
  /** It is the first-order equation in omega, alpha, beta and theta for which the path kernel has a loop of its own. */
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
  /** Its variance moves from day to day. Such a model takes every kind of shock and of mean. */
  isDynamic: boolean;
  /** The options that it takes beyond those. The rest are refused. */
  takes: {
    order?: { fewestVarianceTerms: number };
    squaredReturns?: boolean;
    regressor?: boolean;
    varianceTargeting?: boolean;
    twoStep?: boolean;
    asymmetric?: boolean;
  };
  /** The parameter that follows from the others when its long-run volatility is held. Absent where it has none. */
  levelParameter?: string;
  /** Models of one family give a parameter of one name the same meaning. */
  family?: string;
  /** The shocks with which the league table tries it: usually, or only under `allModels`. */
  league: { usual?: DistributionKind[]; further?: DistributionKind[] };

  /** Its parameters and equations as the user reads them. `_{…}` marks a subscript. */
  describe(spec: Structure): { parameters: ParameterMeaning[]; equations: string[] };
  /** Its parameters' bounds, conditions and starts, and the models that it contains. */
  part(setting: Setting, tools: Tools): Part;
  /** Absent only from the two-regime model, whose state is hidden, and which has a filter and paths of its own. */
  step?(spec: Structure): Step;

  /** Its likelihood has a corner wherever a residual is 0. */
  hasCorners?(parameters: ModelParameters): boolean;
  /** Its filter can feed on its own errors, so that a backtest must check each forecast. */
  canRunAway?: boolean;
  /** Why a search that ended at these parameters may have failed. */
  whyNotConverged?(parameters: ModelParameters): string | undefined;
}
