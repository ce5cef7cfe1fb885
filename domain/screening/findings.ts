import { groupBy } from '../collections.ts';
import { totalHeld, type Tie } from '../ownership/association.ts';

/** The name of the risk factor, and of the field of the data source `screening`, that hold the findings. */
export const FINDINGS = 'screeningFindings';

export const findingNames = [
  'Sanctioned',
  'Owned by Sanctioned',
  'Confirmed Match',
  'Related Party Sanctioned',
  'Related Party Match',
] as const;
export type FindingName = (typeof findingNames)[number];

const BLOCKING_SHARE = 50;

export interface Blocked {
  percentage: number;
  holderIds: string[];
}

/**
 * The entities that sanctioned parties own half of or more, together. Such an entity counts as sanctioned
 * in turn, with its whole holding: the shares do not multiply. A range counts by its low end.
 */
export function ownedBySanctioned(
  ties: readonly Tie[],
  sanctioned: ReadonlySet<string>,
): Map<string, Blocked> {
  const holdingsOf = groupBy(
    ties.filter(({ ownership }) => ownership),
    ({ sourceId }) => sourceId,
  );
  const held = new Map<string, Tie[]>();
  const blocked = new Map<string, Blocked>();
  const holders = new Set(sanctioned);
  for (const holder of holders) {
    for (const tie of holdingsOf.get(holder) ?? []) {
      if (tie.targetId === holder) continue;
      const all = [...(held.get(tie.targetId) ?? []), tie];
      held.set(tie.targetId, all);
      // A declared indirect share may be the very one that is held through a blocked company.
      const declared = all
        .filter(({ sourceId }) => sanctioned.has(sourceId))
        .map((each) => ({ ...each, indirect: false }));
      const percentage = Math.min(100, Math.max(totalHeld(all), totalHeld(declared)));
      if (percentage < BLOCKING_SHARE) continue;
      blocked.set(tie.targetId, { percentage, holderIds: [...new Set(all.map(({ sourceId }) => sourceId))] });
      holders.add(tie.targetId);
    }
  }
  return blocked;
}

export interface ScreeningFindings {
  findings: FindingName[];
  /** The client and the parties above it that have a confirmed match. */
  confirmed: { entityId: string; isSanction: boolean }[];
  blocked: Map<string, Blocked>;
}

export function screeningFindingsOf(
  clientId: string,
  ties: readonly Tie[],
  confirmed: ScreeningFindings['confirmed'],
): ScreeningFindings {
  const blocked = ownedBySanctioned(
    ties,
    new Set(confirmed.flatMap(({ entityId, isSanction }) => (isSanction ? entityId : []))),
  );
  const has = (own: boolean, sanction: boolean): boolean =>
    confirmed.some(({ entityId, isSanction }) => (entityId === clientId) === own && isSanction === sanction);
  const holds: Record<FindingName, boolean> = {
    Sanctioned: has(true, true),
    'Owned by Sanctioned': blocked.has(clientId),
    'Confirmed Match': has(true, false),
    'Related Party Sanctioned': has(false, true),
    'Related Party Match': has(false, false),
  };
  return { confirmed, blocked, findings: findingNames.filter((name) => holds[name]) };
}
