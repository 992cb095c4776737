// The work on each path in a month, and the simpler version that serves months without an event.
import type { Operation } from '../../formula/tree.ts';
import { CASH_FLOWS, type CashFlow } from '../../products/definition.ts';
import { type Graph, isByPath, type Node, reachedFrom, VARIES } from './graph.ts';
import type { Month, State } from './month.ts';

export interface PathWork {
  /** One total for each kind of cash flow that is not zero. */
  flows: Month['flows'];
  /** The states that differ by path and change in the month. */
  states: State[];
  checks: Node[];
}

export const rootsOf = ({ flows, states, checks }: PathWork): Node[] => [
  ...flows.map(({ value }) => value),
  ...states.map(({ next }) => next),
  ...checks,
];

export const isIdle = (work: PathWork): boolean => rootsOf(work).length === 0;

export function totalsByKind(graph: Graph, flows: Month['flows']): Month['flows'] {
  const totalOf = (kind: CashFlow): Node =>
    flows.reduce((total, flow) => (flow.kind === kind ? graph.apply('+', total, flow.value) : total), graph.zero);
  return CASH_FLOWS.map((kind) => ({ kind, value: totalOf(kind) })).filter(({ value }) => value !== graph.zero);
}

/** The states that these values depend on, this month or through the months before. */
export function statesBehind(values: Node[], states: State[]): State[] {
  const reached = reachedFrom(values);
  for (let count = 0; count < reached.size;) {
    count = reached.size;
    for (const { previous, next } of states) if (reached.has(previous)) reachedFrom([next], reached);
  }
  return states.filter(({ previous }) => reached.has(previous));
}

export function pathWorkOf({ graph, states, checks }: Month, flows: Month['flows']): PathWork {
  const needed = statesBehind([...flows.map(({ value }) => value), ...checks], states);
  return {
    flows: totalsByKind(graph, flows),
    states: needed.filter(({ previous }) => isByPath(previous)),
    checks: checks.filter(isByPath),
  };
}

/** The likely outcome of a test that is the same on every path: `a = b` is false, and `a > 0` is true. */
function usualOutcome(graph: Graph, { operation, operands }: Node): Node | undefined {
  if (operation === '=') return graph.zero;
  return operation === '>' && operands[1] === graph.zero ? graph.one : undefined;
}

/**
 * Simplifies the work under assumptions. `known` gives the assumed constant for a node, if any. A path-independent node
 * is either replaced by a constant or left as it is, so that all months share its code.
 */
function assuming(graph: Graph, work: PathWork, known: (original: Node) => Node | undefined): PathWork {
  const rebuilt = new Map<Node, Node>();
  function rebuild(node: Node): Node {
    if (node.operands.length === 0 || node.varies < VARIES.byMonth) return node;
    if (!rebuilt.has(node)) {
      const simpler = graph.apply(node.operation as Operation, ...node.operands.map(rebuild));
      rebuilt.set(node, isByPath(node) || simpler.value !== undefined ? simpler : (known(node) ?? node));
    }
    return rebuilt.get(node)!;
  }
  return {
    flows: totalsByKind(
      graph,
      work.flows.map(({ kind, value }) => ({ kind, value: rebuild(value) })),
    ),
    states: work.states
      .map((state) => ({ ...state, next: rebuild(state.next) }))
      .filter(({ previous, next }) => next !== previous),
    checks: work.checks.map(rebuild).filter(({ value }) => !Number.isFinite(value)),
  };
}

/**
 * The work of a month without events, and the events. An event is a test that departs from its `usualOutcome`, as on an
 * anniversary.
 */
export function ordinaryMonth(graph: Graph, work: PathWork): { work: PathWork; events: Node[] } {
  const events: Node[] = [];
  const ordinary = assuming(graph, work, (node) => {
    const usual = usualOutcome(graph, node);
    if (usual) events.push(usual === graph.zero ? node : graph.apply('NOT', node));
    return usual;
  });
  const roots = rootsOf(work);
  const isSame = roots.length === rootsOf(ordinary).length && rootsOf(ordinary).every((root, i) => root === roots[i]);
  return { work: ordinary, events: isSame ? [] : events };
}

/** The last month's work, where the loss depends on the level at maturity alone. */
export function workAtMaturity(month: Month): PathWork | undefined {
  const { graph, isLast } = month;
  const work = pathWorkOf(month, month.flows);
  const given = (truth: Node): PathWork => assuming(graph, work, (node) => (node === isLast ? truth : undefined));
  if (work.states.length > 0 || !isIdle(given(graph.zero))) return undefined;
  const last = given(graph.one);
  const reached = reachedFrom(rootsOf(last));
  return [graph.ratio, graph.levelBefore, graph.discountBefore].some((leaf) => reached.has(leaf)) ? undefined : last;
}
