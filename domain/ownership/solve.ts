import { invalid } from '../refusal.ts';
import { circlesOf, type Graph, type Holding } from './graph.ts';

/** Up to this size a circle is solved by elimination, whose cost grows with the cube. */
const MAX_ELIMINATED = 200;
const MAX_STEPS = 30_000_000;
const NEGLIGIBLE = 1e-15;

/** The holdings among the members of one circle, numbered within it. */
function within(graph: Graph, group: readonly number[]): Graph {
  const places = new Map(group.map((party, place) => [party, place]));
  return group.map((party) =>
    (graph[party] ?? []).flatMap(({ holder, share }) => {
      const place = places.get(holder);
      return place === undefined ? [] : { holder: place, share };
    }),
  );
}

/** Gauss-Jordan on (I − A)x = inflow. A circle that lets nothing out has no finite solution. */
function eliminate(circle: Graph, inflow: readonly number[]): number[] {
  const size = circle.length;
  const rows = inflow.map((amount, row) =>
    Float64Array.from({ length: size + 1 }, (_, column) =>
      column === size ? amount : Number(column === row),
    ),
  );
  circle.forEach((holdings, held) => {
    for (const { holder, share } of holdings) rows[holder]?.set([(rows[holder][held] ?? 0) - share], held);
  });
  for (const [column, pivotRow] of rows.entries()) {
    const pivot = pivotRow[column] ?? 0;
    if (pivot < 1e-12) return inflow.map(() => Infinity);
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : (row[column] ?? 0) / pivot;
      if (factor !== 0)
        for (let at = column; at <= size; at++) row[at] = (row[at] ?? 0) - factor * (pivotRow[at] ?? 0);
    }
  }
  return rows.map((row, place) => (row[size] ?? 0) / (row[place] ?? 1));
}

/** Passes the inflow round and round until what is left is negligible. Undefined if it will not get there. */
function circulate(circle: Graph, inflow: readonly number[]): number[] | undefined {
  const totals = inflow.map(() => 0);
  const moving = [...inflow];
  const stepsInARound = circle.reduce((count, holdings) => count + holdings.length, 0);
  for (let steps = 0; steps < MAX_STEPS; steps += stepsInARound) {
    circle.forEach((holdings, party) => {
      const amount = moving[party] ?? 0;
      moving[party] = 0;
      totals[party] = (totals[party] ?? 0) + amount;
      for (const { holder, share } of holdings) moving[holder] = (moving[holder] ?? 0) + amount * share;
    });
    if (moving.reduce((sum, amount) => sum + amount) < NEGLIGIBLE) return totals;
  }
  return undefined;
}

/**
 * Each party's share of `root`, as a fraction: shares multiply along a chain and add across chains, also
 * across the endlessly many that run round a circle.
 */
export function effectiveShares(graph: Graph, root: number): Float64Array {
  const shares = new Float64Array(graph.length);
  shares[root] = 1;
  for (const group of circlesOf(graph, root)) {
    const members = new Set(group);
    const holdingsOf = (party: number): readonly Holding[] => graph[party] ?? [];
    if (group.some((party) => holdingsOf(party).some(({ holder }) => members.has(holder)))) {
      const [circle, inflow] = [within(graph, group), group.map((party) => shares[party] ?? 0)];
      const closed = group.every((party) => holdingsOf(party).every(({ holder }) => members.has(holder)));
      const solvable = !closed && inflow.every(Number.isFinite);
      const solved = !solvable
        ? inflow.map(() => Infinity)
        : group.length <= MAX_ELIMINATED
          ? eliminate(circle, inflow)
          : circulate(circle, inflow);
      if (!solved)
        throw invalid(
          'associations',
          'UNSOLVED',
          `${group.length} entities hold nearly all of each other in one circle, which cannot be solved.`,
        );
      for (const [place, party] of group.entries()) shares[party] = solved[place] ?? 0;
    }
    for (const party of group) {
      for (const { holder, share } of holdingsOf(party)) {
        if (!members.has(holder)) shares[holder] = (shares[holder] ?? 0) + (shares[party] ?? 0) * share;
      }
    }
  }
  return shares;
}

/** Ten decimal places: far more than any register has, and few enough that 25% comes out as exactly 25. */
export function asPercentage(share: number): number {
  return Number((Math.min(share, 1) * 100).toFixed(10));
}
