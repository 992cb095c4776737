// Finds a monthly claim that many policies can pool: see ../assembly/puts.ts.
import { isClaim } from '../../products/definition.ts';
import { isByPath, type Node } from './graph.ts';
import type { Month } from './month.ts';

/** A flow of weight × MAX(strike - units × level, 0), where all three are the same on every path. */
export interface Put {
  flow: Month['flows'][number];
  terms: [weight: Node, strike: Node, units: Node];
}

export function putOf({ graph, flows }: Month): Put | undefined {
  for (const flow of flows.filter(({ kind }) => isClaim(kind))) {
    const [weight, core] = graph.split(flow.value);
    const gap = core.operation === 'MAX' && core.operands.includes(graph.zero) && core.operands.find(isByPath);
    if (!gap || gap.operation !== '-' || isByPath(gap.operands[0])) continue;
    const [units, level] = graph.split(gap.operands[1]);
    if (level === graph.level) return { flow, terms: [weight, gap.operands[0], units] };
  }
  return undefined;
}
