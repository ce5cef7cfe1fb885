import { groupBy } from '../collections.ts';
import { compareText } from '../scalars.ts';
import { totalHeld, type Association } from './association.ts';
import { largestChains, partiesAlong } from './paths.ts';
import { asPercentage } from './solve.ts';
import { solve, tiesInto, unexplainedShare, type Solved, type Stake, type Structure } from './structure.ts';

const PATHS_FOR_EACH = 5;
const OWNERS_WITH_PATHS = 100;

/** The types of association that give control whatever the percentages say. */
export const controllingTypes = [
  'Controller',
  'General Partner',
  'Nominator',
  'Protector',
  'Settlor',
  'Trustee',
];

export interface Path {
  /** From the owner down to the client. */
  entityIds: string[];
  percentage: number;
}

export interface Owner extends Stake {
  entityId: string;
  paths: Path[];
}

export interface Controller {
  entityId: string;
  /** The type of their own association. */
  through: string;
  entityIds: string[];
}

export interface BeneficialOwners {
  owners: Owner[];
  /** They reach the threshold only at the high end of a range or of an unknown share. */
  possibleOwners: Owner[];
  controllers: Controller[];
  unexplained: number;
  overHeld: Solved['overHeld'];
}

/** Control needs the threshold in the client itself, and a majority at each step above. */
function controllersOf(structure: Structure, threshold: number): Controller[] {
  const into = tiesInto(structure);
  const reachedBy = new Map<string, Association | undefined>([[structure.clientId, undefined]]);
  for (const targetId of reachedBy.keys()) {
    for (const [sourceId, ties] of groupBy(into.get(targetId) ?? [], (tie) => tie.sourceId)) {
      const held = Math.max(
        totalHeld(ties),
        totalHeld(ties, 'control'),
        ...ties.map(({ control }) => control ?? 0),
      );
      const enough = targetId === structure.clientId ? held > 0 && held >= threshold : held > 50;
      const tie = ties.find(({ type }) => controllingTypes.includes(type)) ?? (enough ? ties[0] : undefined);
      if (tie && !reachedBy.has(sourceId)) reachedBy.set(sourceId, tie);
    }
  }
  return [...reachedBy].flatMap(([entityId, tie]) => {
    if (!tie || structure.types.get(entityId) !== 'Individual') return [];
    const entityIds = [entityId];
    for (let link: Association | undefined = tie; link; link = reachedBy.get(link.targetId))
      entityIds.push(link.targetId);
    return { entityId, through: tie.type, entityIds };
  });
}

export function beneficialOwners(structure: Structure, threshold: number): BeneficialOwners {
  const { ids, stakes, graph, overHeld } = solve(structure);
  const chains = largestChains(graph, PATHS_FOR_EACH);
  const pathsOf = (number: number): Path[] =>
    (chains[number] ?? []).map((chain) => ({
      entityIds: partiesAlong(chain).map((party) => ids[party] ?? ''),
      percentage: asPercentage(chain.share),
    }));

  const individuals = ids
    .flatMap((entityId, number) => {
      const stake = stakes.get(entityId);
      return stake &&
        stake.most > 0 &&
        stake.most >= threshold &&
        structure.types.get(entityId) === 'Individual'
        ? { entityId, number, ...stake }
        : [];
    })
    .sort((a, b) => b.least - a.least || b.most - a.most || compareText(a.entityId, b.entityId))
    .map(({ number, ...owner }, rank): Owner => ({
      ...owner,
      paths: rank < OWNERS_WITH_PATHS ? pathsOf(number) : [],
    }));

  const isCertain = ({ least }: Owner): boolean => least > 0 && least >= threshold;
  const owners = individuals.filter(isCertain);
  const owning = new Set(owners.map(({ entityId }) => entityId));
  return {
    owners,
    possibleOwners: individuals.filter((each) => !isCertain(each)),
    controllers: controllersOf(structure, threshold).filter(({ entityId }) => !owning.has(entityId)),
    unexplained: unexplainedShare(structure),
    overHeld,
  };
}
