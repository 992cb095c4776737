import type { ModelParameters, ModelSpec, Sample } from '../types.ts';
import type { ParameterFunction, ParameterDefinition } from './parameter.ts';

/** What a part is told about the model that it serves. */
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
  /** The warning for an estimate that lies on it. */
  binding: string;
}

/** A smaller model that this one contains. Its optimum, with `at`, is a point of this one. */
export interface Nesting {
  change: Partial<ModelSpec>;
  at: ModelParameters;
  /** This model's parameters at the smaller one's, where they go by other names. */
  renamed?(smaller: ModelParameters): ModelParameters;
  /** The terms that it drops can give the likelihood several peaks even in a long sample. */
  ambiguous?: boolean;
}

/** The mean, the variance or the distribution of a model, in all that estimation needs to know. */
export interface Part {
  parameters: ParameterDefinition[];
  /** The likeliest first. */
  starts(): ModelParameters[];
  nestings(): Nesting[];
  conditions?: Condition[];
  /** Parameters that follow from the others, and so are reported but not searched. */
  ties?: Record<string, ParameterFunction>;
  persistence?: ParameterFunction;
}
