// Expectations over the shock, by the trapezium rule in t, where ln |z| = 1/2 + sinh t. The nodes crowd where the
// density lies, and still reach far enough for the heaviest tail. A corner at 0 does no harm, as each side is summed
// apart.
import { exp } from '../../math/elementary.ts';
import type { DistributionKind, ModelParameters } from '../types.ts';
import { shockDistribution } from './index.ts';

const [FIRST, LAST, SPACING] = [-3.75, 4.5, 1 / 16];

const GRID = Array.from({ length: (LAST - FIRST) / SPACING + 1 }, (_, k) => {
  const growth = exp(FIRST + k * SPACING);
  const size = exp(0.5 + (growth - 1 / growth) / 2);
  return { size, width: (SPACING * size * (growth + 1 / growth)) / 2 };
});

/** E f(z) is the sum of weight f(z) over these. */
export function shockNodes(kind: DistributionKind, parameters: ModelParameters): { z: number; weight: number }[] {
  const { density } = shockDistribution(kind, parameters);
  const nodes: { z: number; weight: number }[] = [];
  let total = 0;
  for (const { size, width } of GRID) {
    for (const z of [-size, size]) {
      const weight = width * density(z);
      if (weight * (1 + z * z * z * z) > 1e-14) total += nodes[nodes.push({ z, weight }) - 1].weight;
    }
  }
  for (const node of nodes) node.weight /= total;
  return nodes;
}
