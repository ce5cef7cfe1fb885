import { groupBy, memoize, unique } from '../collections.ts';
import type { EntityType } from '../entities/properties.ts';
import { invalid } from '../refusal.ts';
import { compareText } from '../scalars.ts';
import {
  mergeTie,
  tieOf,
  totalHeld,
  type Association,
  type AssociationChange,
  type Tie,
} from './association.ts';
import { circlesOf, type Graph, type Holding } from './graph.ts';
import { asPercentage, effectiveShares } from './solve.ts';

/** A client, the parties above it, and the ties between them. */
export interface Structure {
  clientId: string;
  types: ReadonlyMap<string, EntityType>;
  associations: readonly Association[];
}

/** A party's share of the client, in percent. The two differ where a share on the way is a range or unknown. */
export interface Stake {
  least: number;
  most: number;
}

export interface Solved {
  /** The parties by number, the client first. */
  ids: string[];
  stakes: Map<string, Stake>;
  /** The holdings as far as they could reach, through which paths are traced. */
  graph: Graph;
  /** The entities whose recorded holdings come to more than 100%. */
  overHeld: { entityId: string; total: number }[];
}

const MAX_DECLARED_TARGETS = 100;

export function tiesInto({ associations }: Structure): Map<string, Association[]> {
  return groupBy(associations, ({ targetId }) => targetId);
}

/** A declared indirect share counts only as far as the recorded chains do not already explain it. */
function withDeclared(direct: Holding[][], declared: Holding[][]): Graph {
  const targets = declared.flatMap((holdings, target) => (holdings.length > 0 ? target : []));
  if (targets.length > MAX_DECLARED_TARGETS) {
    throw invalid(
      'associations',
      'TOO_LARGE',
      `indirect shares are declared in more than ${MAX_DECLARED_TARGETS} entities of one structure.`,
    );
  }
  const graph = [...direct];
  // Holders first, since what is declared higher up explains what is declared below.
  const order = circlesOf(
    direct.map((holdings, party) => [...holdings, ...(declared[party] ?? [])]),
    0,
  )
    .flat()
    .reverse();
  for (const target of order.filter((party) => targets.includes(party))) {
    const shares = effectiveShares(graph, target);
    const own = direct[target] ?? [];
    const unexplained = [...groupBy(declared[target] ?? [], ({ holder }) => holder)].map(
      ([holder, claims]) => {
        const sum = (holdings: Holding[]): number =>
          holdings.reduce((total, each) => total + (each.holder === holder ? each.share : 0), 0);
        return { holder, share: sum(claims) - Math.max(0, (shares[holder] ?? 0) - sum(own)) };
      },
    );
    graph[target] = [...own, ...unexplained.filter(({ share }) => share > 1e-13)];
  }
  return graph;
}

export const solve = memoize((structure: Structure): Solved => {
  const into = tiesInto(structure);
  const ids = unique([
    structure.clientId,
    ...structure.associations.flatMap(({ sourceId, targetId }) => [targetId, sourceId]),
  ]);
  const numbers = new Map(ids.map((id, number) => [id, number]));
  const totals = ids.map((id) => totalHeld(into.get(id) ?? []));

  const graphOf = (percentage: (tie: Tie, target: number) => number): Graph => {
    const holdings = (indirect: boolean): Holding[][] =>
      ids.map((id, target) =>
        (into.get(id) ?? [])
          .filter((tie) => tie.indirect === indirect)
          .map((tie) => ({ holder: numbers.get(tie.sourceId) ?? 0, share: percentage(tie, target) / 100 }))
          .filter(({ share }) => share > 0),
      );
    return withDeclared(holdings(false), holdings(true));
  };
  // A range cannot reach into what others are known to hold.
  const highest = ({ ownership, ownershipMax, indirect }: Tie, target: number): number =>
    Math.min(
      ownershipMax ?? ownership ?? 0,
      indirect ? 100 : (ownership ?? 0) + Math.max(0, 100 - (totals[target] ?? 0)),
    );

  const low = graphOf(({ ownership }) => ownership ?? 0);
  const high = structure.associations.some(({ ownershipMax }) => ownershipMax !== null)
    ? graphOf(highest)
    : low;
  const least = effectiveShares(low, 0);
  const most = high === low ? least : effectiveShares(high, 0);
  return {
    ids,
    graph: high,
    stakes: new Map(
      ids.slice(1).map((id, index) => [
        id,
        {
          least: asPercentage(least[index + 1] ?? 0),
          most: asPercentage(Math.max(most[index + 1] ?? 0, least[index + 1] ?? 0)),
        },
      ]),
    ),
    overHeld: ids
      .map((entityId, number) => ({ entityId, total: totals[number] ?? 0 }))
      .filter(({ total }) => total > 100),
  };
});

/** The share of the client that is not known to end with an individual. */
export function unexplainedShare(structure: Structure): number {
  const { clientId, types } = structure;
  if (types.get(clientId) === 'Individual') return 0;
  let explained = 0;
  for (const [id, { least }] of solve(structure).stakes)
    if (types.get(id) === 'Individual') explained += least;
  // Each stake was rounded, so their sum is good to fewer places.
  return Number(Math.max(0, 100 - explained).toFixed(7));
}

/** The associations as a journey sees them: the verified ones, with its own changes laid over them. */
export function withChanges(
  verified: readonly Association[],
  changes: readonly AssociationChange[],
): Association[] {
  const byId = new Map(verified.map((each) => [each.id, each]));
  for (const { id, journeyId, base, tie: draft } of changes) {
    const current = byId.get(id);
    const { tie } = mergeTie({ base, draft, verified: current ? tieOf(current) : null });
    if (tie) byId.set(id, { ...tie, id, journeyId, version: current?.version ?? 0 });
    else byId.delete(id);
  }
  return [...byId.values()];
}

/** Of these associations, those that lead down to the client, the nearest first. */
export function leadingTo(clientId: string, associations: readonly Association[]): Association[] {
  return leadingDown(
    clientId,
    groupBy(associations, ({ targetId }) => targetId),
  );
}

/** The same, for associations that are grouped by their target already. */
export function leadingDown(
  clientId: string,
  into: ReadonlyMap<string, readonly Association[]>,
): Association[] {
  const reached = new Set([clientId]);
  const found: Association[] = [];
  for (const id of reached) {
    for (const association of (into.get(id) ?? []).toSorted((a, b) => compareText(a.id, b.id))) {
      found.push(association);
      reached.add(association.sourceId);
    }
  }
  return found;
}
