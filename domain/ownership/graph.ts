/** A holder of some entity, and its share of it as a fraction. */
export interface Holding {
  holder: number;
  share: number;
}

/** For each party, by number, who holds it. The client is party 0. */
export type Graph = readonly (readonly Holding[])[];

/**
 * The parties that hold `root`, in groups that hold each other in a circle; each group comes before all of
 * its holders. This is Tarjan's algorithm, with a stack of its own, since a chain may be very long.
 */
export function circlesOf(graph: Graph, root: number): number[][] {
  const order = new Int32Array(graph.length);
  const lowest = new Int32Array(graph.length);
  const placed = new Uint8Array(graph.length);
  const waiting: number[] = [];
  const groups: number[][] = [];
  const trail: { party: number; next: number; from: number }[] = [];
  let visited = 0;
  const enter = (party: number): void => {
    order[party] = lowest[party] = ++visited;
    trail.push({ party, next: 0, from: waiting.push(party) - 1 });
  };
  const lower = (party: number, to = 0): void => {
    lowest[party] = Math.min(lowest[party] ?? 0, to);
  };

  enter(root);
  for (let top = trail.at(-1); top; top = trail.at(-1)) {
    const { party } = top;
    const holding = graph[party]?.[top.next++];
    if (holding) {
      if (order[holding.holder] === 0) enter(holding.holder);
      else if (!placed[holding.holder]) lower(party, order[holding.holder]);
      continue;
    }
    trail.pop();
    const below = trail.at(-1);
    if (below) lower(below.party, lowest[party]);
    if (lowest[party] !== order[party]) continue;
    const group = waiting.splice(top.from);
    for (const member of group) placed[member] = 1;
    groups.push(group);
  }
  return groups.reverse();
}
