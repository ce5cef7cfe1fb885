import { circlesOf, type Graph } from './graph.ts';

/** A chain of holdings from the client up to `party`. Chains share their lower parts. */
export interface Chain {
  party: number;
  share: number;
  below?: Chain;
}

/** A binary heap with the largest share on top. */
function largestFirst(): { push: (chain: Chain) => void; pop: () => Chain | undefined } {
  const heap: Chain[] = [];
  const shareAt = (place: number): number => heap[place]?.share ?? -1;
  return {
    push(chain) {
      let place = heap.length;
      for (; place > 0 && shareAt((place - 1) >> 1) < chain.share; place = (place - 1) >> 1)
        heap[place] = heap[(place - 1) >> 1] as Chain;
      heap[place] = chain;
    },
    pop() {
      const [top, last] = [heap[0], heap.pop()];
      if (!last || heap.length === 0) return top;
      for (let place = 0; ;) {
        const child = 2 * place + (shareAt(2 * place + 2) > shareAt(2 * place + 1) ? 2 : 1);
        if (shareAt(child) <= last.share) {
          heap[place] = last;
          return top;
        }
        heap[place] = heap[child] as Chain;
        place = child;
      }
    },
  };
}

/** For each party, its largest chains to the client that pass no party twice. There may be billions of others. */
export function largestChains(graph: Graph, count: number): Chain[][] {
  const circleOf = new Int32Array(graph.length);
  for (const [number, group] of circlesOf(graph, 0).entries())
    for (const party of group) circleOf[party] = number;
  const passes = (chain: Chain | undefined, party: number): boolean => {
    let link = chain;
    while (link && link.party !== party && circleOf[link.party] === circleOf[party]) link = link.below;
    return link?.party === party;
  };

  const chains = graph.map((): Chain[] => []);
  const queue = largestFirst();
  queue.push({ party: 0, share: 1 });
  for (let chain = queue.pop(); chain; chain = queue.pop()) {
    const found = chains[chain.party] ?? [];
    if (found.length >= count || (found.length > 0 && passes(chain.below, chain.party))) continue;
    found.push(chain);
    for (const { holder, share } of graph[chain.party] ?? [])
      queue.push({ party: holder, share: chain.share * share, below: chain });
  }
  return chains;
}

/** From the holder down to the client. */
export function partiesAlong(chain: Chain): number[] {
  const parties: number[] = [];
  for (let link: Chain | undefined = chain; link; link = link.below) parties.push(link.party);
  return parties;
}
