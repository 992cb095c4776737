// The likelihood of any daily model, with analytic derivatives. A day adds ln f(z) - ln(h) / 2, so its score in a
// constant is (d ln f / dz) dz - dh / 2h. The filter gives dz and dh.
import type { Matrix } from '../../math/cholesky.ts';
import type { Setting } from '../parts/types.ts';
import type { ModelParameters } from '../types.ts';
import { Filter } from './filter.ts';
import type { Likelihood } from './types.ts';

export class GeneralLikelihood implements Likelihood {
  readonly exact = false;
  readonly names: string[];
  readonly #filter: Filter;
  /** For each constant of the filter, the rows of dz and dh. */
  readonly #slopes: { z: number; h: number }[];
  /** For each of `names`, the row of its daily scores. A constant's scores overwrite its row of dz. */
  readonly #scores: number[];

  constructor(setting: Setting) {
    const filter = (this.#filter = new Filter(setting, true));
    const { program, family, memory, shapeScores } = filter;
    this.names = [...program.constants, ...family.parameters.map(({ name }) => name)];
    this.#slopes = program.constants.map((name) => ({ z: filter.row(`z by ${name}`), h: filter.row(`h by ${name}`) }));
    this.#scores = [
      ...this.#slopes.map(({ z }) => z),
      ...family.parameters.map((_, k) => shapeScores + 8 * k * memory.days),
    ];
  }

  evaluate(parameters: ModelParameters, gradient: number[], information?: Matrix): number {
    const filter = this.#filter;
    const logLikelihood = filter.run(parameters, information !== undefined);
    if (!Number.isFinite(logLikelihood)) return -Infinity;
    const { kernel, days } = filter.memory;
    const variances = filter.row('h');
    kernel.invert(variances, days);
    for (const { z, h } of this.#slopes) kernel.makeScores(z, h, filter.densitySlopes, variances, days);
    this.#scores.forEach((scores, k) => {
      gradient[k] = kernel.sum(scores, days);
      for (let j = 0; information && j <= k; j++) {
        information[j][k] = information[k][j] = kernel.innerProduct(scores, this.#scores[j], days);
      }
    });
    return logLikelihood;
  }
}
