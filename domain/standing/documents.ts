import type { Document } from '../documents/document.ts';
import { requirementStateOf, type RequirementState } from '../documents/requirement-state.ts';
import { daysAfter } from '../instants.ts';
import type { Judged } from '../policy/deduplicate.ts';
import { locatedAt } from '../policy/locate.ts';
import type { PolicyEntry } from '../policy/rulebook.ts';
import { compareText } from '../scalars.ts';
import type { ClientFile, PartyFile, Rules } from './file.ts';
import { WARNING, type Gap } from './gap.ts';

/**
 * A waiver or a deferral belongs to one journey. The one that holds between journeys is the latest that a completed
 * journey of this client has, unless a document has been supplied since.
 */
function journeyThatDecided({ journeys }: ClientFile, party: PartyFile, { field }: PolicyEntry): string {
  const [latest] = party.records
    .filter(({ type, datakey }) => type === field.type && datakey === field.datakey)
    .filter(({ journeyId }) => journeys.some(({ id, status }) => id === journeyId && status === 'Done'))
    .flatMap(({ journeyId, history }) => history.slice(-1).map(({ at }) => ({ journeyId, at })))
    .sort((a, b) => compareText(b.at, a.at));
  if (!latest) return '';
  const isReplaced = party.documents.some(
    ({ datakeys, file, changedAt, journeyId, acceptedAt }) =>
      file && datakeys.includes(field.datakey) && changedAt > latest.at && (acceptedAt ?? !journeyId),
  );
  return isReplaced ? '' : latest.journeyId;
}

function lastToExpire(documents: readonly Document[]): Document | undefined {
  return documents.toSorted((a, b) => compareText(a.expiresAt ?? 'never', b.expiresAt ?? 'never')).at(-1);
}

type Found = Pick<Gap, 'kind' | 'code' | 'date' | 'since' | 'layers'>;

function gapAt(placed: PolicyEntry, partyId: string, found: Found): Gap {
  return Object.assign(locatedAt(placed), found, { partyId });
}

function unmetBecause({ status, expired, history }: RequirementState): Found {
  if (status === 'Rejected') return { kind: 'MissingDocument', code: 'REJECTED' };
  const document = lastToExpire(expired);
  const last = history.at(-1);
  if (last?.status === 'Deferred')
    return { kind: 'MissingDocument', code: 'DEFERRAL_ENDED', date: last.deferUntil, since: last.deferUntil };
  if (!document?.expiresAt) return { kind: 'MissingDocument', code: 'MANDATORY' };
  const { expiresAt, accessLayers: layers } = document;
  return { kind: 'ExpiredDocument', code: 'EXPIRED', date: expiresAt, since: expiresAt, layers };
}

/** How one party's mandatory documents stand. Documents in a journey count once that journey is done. */
export function documentsToday(
  file: ClientFile,
  party: PartyFile,
  requirements: readonly Judged<PolicyEntry>[],
  { warningDays }: Rules,
  now: string,
): { gaps: Gap[]; changesAt: string[] } {
  const { id: partyId, documents, records } = party;
  const gaps: Gap[] = [];
  const changesAt: string[] = [];
  for (const { placed } of requirements.filter(({ mandatory }) => mandatory)) {
    const journey = { id: journeyThatDecided(file, party, placed), startedAt: 'never', endedAt: null };
    const state = requirementStateOf(placed.field, true, { documents, records, journey, at: now });
    const last = state.history.at(-1);
    if (last?.status === 'Deferred' && last.deferUntil) changesAt.push(last.deferUntil);
    if (!state.met) gaps.push(gapAt(placed, partyId, unmetBecause(state)));

    const { expiresAt, createdAt = '', accessLayers: layers } = lastToExpire(state.valid) ?? {};
    if (!expiresAt || last?.status === 'Waived') continue;
    const warnsAt = daysAfter(expiresAt, -warningDays);
    changesAt.push(warnsAt, expiresAt);
    const since = warnsAt > createdAt ? warnsAt : createdAt;
    if (warnsAt <= now)
      gaps.push(gapAt(placed, partyId, { kind: WARNING, code: 'EXPIRING', date: expiresAt, since, layers }));
  }
  return { gaps, changesAt };
}
