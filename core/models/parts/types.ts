import type { ModelParameters, ModelSpec, Sample } from '../types.ts';
import type { ParameterFunction, ParameterDefinition } from './parameter.ts';

/** The model's specification and data, as handed to each of its parts. */
export interface Setting {
  spec: ModelSpec;
  tradingDaysPerYear: number;
  sample?: Sample;
  /** The sample variance about a least-squares mean, which sets the scale of bounds and starts. 1 without data. */
  scale: number;
}

/** A limit on several parameters together. */
export interface Condition {
  /** Must not be negative. */
  slack: ParameterFunction;
  /** Completes "The parameters must ...", for a user whose fixed values break it. */
  demand: string;
  /** The warning for an estimate at which the condition binds. */
  binding: string;
}

/**
 * A nested model: this one with `change` made to its specification. Its estimates, with the values in `at`, are valid
 * parameters of this one.
 */
export interface Nesting {
  change: Partial<ModelSpec>;
  at: ModelParameters;
  /** Converts the nested model's parameters to this model's, where their names or meanings differ. */
  renamed?(smaller: ModelParameters): ModelParameters;
  /** The dropped terms can give the likelihood several local maxima, even in a long sample. */
  ambiguous?: boolean;
}

/** What estimation needs to know of a model's mean, variance or shock distribution. */
export interface Part {
  parameters: ParameterDefinition[];
  /** Starting values, the most promising first. */
  starts(): ModelParameters[];
  nestings(): Nesting[];
  conditions?: Condition[];
  /** Parameters that follow from the others, and so are reported but not searched. */
  ties?: Record<string, ParameterFunction>;
  persistence?: ParameterFunction;
}
