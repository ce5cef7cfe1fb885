import type { Tie } from '../ownership/association.ts';
import { ownedBySanctioned } from '../screening/findings.ts';
import { isSanction } from '../screening/match.ts';
import { partiesOf, type ClientFile, type FileHit } from './file.ts';
import type { Gap } from './gap.ts';
import { isInForce, type Cause, type Restriction } from './restriction.ts';

function isRestricting({ isConfirmed, restricts, categories }: FileHit): boolean {
  return isConfirmed && (restricts ?? isSanction({ categories: categories ?? [] }));
}

function sanctionsIn(file: ClientFile, ties: readonly Tie[]): Cause[] {
  const clientId = file.client.id;
  const listed = partiesOf(file, ties).filter(({ hits }) => hits.some(isRestricting));
  if (listed.length === 0) return [];
  const blocked = ownedBySanctioned(ties, new Set(listed.map(({ id }) => id)));
  const owners = new Set(blocked.get(clientId)?.holderIds);
  for (const id of owners) for (const holder of blocked.get(id)?.holderIds ?? []) owners.add(holder);

  return listed.flatMap(({ id: partyId, hits }) => {
    const cause = partyId === clientId ? 'Listed' : owners.has(partyId) ? 'Owned' : 'RelatedParty';
    return hits.filter(isRestricting).map(({ key, source }) => ({
      ...{ cause, key: `${cause}/${partyId}/${key}`, partyId, source },
      ...{ journeyId: null, imposedBy: null },
    }));
  });
}

/** An owner that an open journey has added counts like a verified one. */
function causesIn(file: ClientFile): Cause[] {
  const sanctions = [file.ties ?? [], ...file.proposedTies].flatMap((ties) => sanctionsIn(file, ties));
  const rejections = file.journeys.flatMap(({ id, rejection }): Cause[] =>
    rejection?.follows === 'Restrict'
      ? [
          {
            ...{ cause: 'Rejection', key: `Rejection/${id}`, partyId: file.client.id, source: null },
            ...{ journeyId: id, imposedBy: rejection.chosenBy ?? rejection.by },
          },
        ]
      : [],
  );
  return [...new Map([...sanctions, ...rejections].map((each) => [each.key, each])).values()];
}

export interface Restrictions {
  gaps: Gap[];
  /** The causes that restrict by themselves, and that are not on record yet. */
  toRecord: Cause[];
  /** The related parties that nobody has decided on. */
  undecided: Cause[];
  toSpend: Restriction[];
  /** When the liftings that have an end run out. */
  changesAt: string[];
}

function gapOf({ cause, key, partyId, source }: Cause): Gap {
  const code = cause.replace(/\B[A-Z]/g, '_$&').toUpperCase();
  return { kind: 'Sanctioned', code, partyId, key: key ?? undefined, name: source ?? undefined };
}

/** The restrictions on record, set against what the records call for today. */
export function restrictionsOf(file: ClientFile, now: string): Restrictions {
  const causes = causesIn(file);
  const recorded = file.restrictions.filter(({ spent }) => !spent);
  const fresh = causes.filter(({ key }) => !recorded.some((each) => each.key === key));
  const toRecord = fresh.filter(({ cause }) => cause !== 'RelatedParty');
  const undecided = fresh.filter(({ cause }) => cause === 'RelatedParty');
  // Where the structure could not be read, a cause that was not found may still hold.
  const toSpend = recorded.filter(
    (each) =>
      file.ties && each.key !== null && !isInForce(each, now) && !causes.some(({ key }) => key === each.key),
  );
  const standing = recorded.filter((each) => !toSpend.includes(each));
  return {
    toRecord,
    undecided,
    toSpend,
    changesAt: standing.flatMap(({ lifting }) => lifting?.until ?? []),
    gaps: [
      ...standing
        .filter((each) => isInForce(each, now))
        .map((each): Gap => ({
          ...gapOf(each),
          ...{ key: each.key ?? each.id, restricts: true, since: each.lifting?.until ?? each.imposedAt },
        })),
      ...toRecord.map((each): Gap => ({ ...gapOf(each), restricts: true })),
      ...undecided.map(gapOf),
    ],
  };
}
