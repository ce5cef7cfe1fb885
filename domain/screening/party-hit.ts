import { unique } from '../collections.ts';
import type { Subject } from './criteria.ts';
import { changesSince, firstOutcome, type Decision } from './decision.ts';
import type { ListVersion } from './match-data.ts';
import type { Hit, Match } from './match.ts';
import type { Provider } from './provider.ts';

export interface HitKey {
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
}

export function hitKeyOf({ screeningEntityId, providerId, recordKey }: HitKey): string {
  return JSON.stringify([screeningEntityId, providerId, recordKey]);
}

/** One listed record as it stands for one party. A match is a copy of it in a batch. */
export interface PartyHit extends HitKey {
  /** Each client below the party is alerted once for each version. */
  version: number;
  status: Match['status'];
  hit: Hit;
  /** What was known of the party at the latest search. */
  subject: Subject;
  configurationSetId: string;
  listVersions: ListVersion[];
  /** The monitors' configuration sets that still find it. With none, it has lapsed. */
  foundBy: string[];
}

/** The hit after a search has found it. `found.foundBy` has that search's configuration set. */
export function hitAfterSearch(
  provider: Provider,
  before: PartyHit | undefined,
  found: Omit<PartyHit, 'version' | 'status'>,
  decision: Decision | undefined,
): PartyHit {
  const revisedAt = [before?.hit.revisedAt, found.hit.revisedAt].flatMap((at) => at ?? []).sort();
  const hit = { ...found.hit, revisedAt: revisedAt.at(-1) ?? null };
  const { status } = firstOutcome(provider, hit, found.subject, decision);
  if (!before) return { ...found, status, version: 1 };
  const isNews =
    hit.recordHash !== before.hit.recordHash ||
    hit.revisedAt !== (before.hit.revisedAt ?? null) ||
    (status === 'Unresolved' && before.status !== 'Unresolved');
  const foundBy = unique([...before.foundBy, ...found.foundBy]);
  return { ...found, hit, status, foundBy, version: before.version + Number(isNews) };
}

/**
 * The hit after a batch has found it by only some of the party's criteria. An open hit stays as monitoring found
 * it: a decision that holds for the batch's names need not hold for the party's other names.
 */
export function hitAfterPartialSearch(before: PartyHit | undefined, after: PartyHit): PartyHit {
  const staysOpen =
    before?.status === 'Unresolved' && before.foundBy.length > 0 && before.version === after.version;
  return staysOpen ? { ...before, foundBy: after.foundBy } : after;
}

/** Whether a decision says the opposite of the one before it. */
export function overturns(earlier: Decision | undefined, { status }: Pick<Match, 'status'>): boolean {
  if (status === 'No Match') return earlier?.confirmed ?? false;
  return status === 'Match' && earlier?.status === 'No Match';
}

/** Ruling out an outdated copy of a record must not undo what was decided on the current one. */
export function isOutranked(hit: PartyHit, earlier: Decision | undefined, match: Match): boolean {
  const { recordHash } = hit.hit;
  return (
    match.status !== 'Match' &&
    hit.foundBy.length > 0 &&
    match.recordHash !== recordHash &&
    earlier?.confirmed === true &&
    earlier.recordHash === recordHash
  );
}

/**
 * The hit after a decision. `settles` is false if the decision was taken on details that have changed since,
 * so the hit still needs one.
 */
export function hitAfterDecision(
  provider: Provider,
  before: PartyHit,
  earlier: Decision | undefined,
  decision: Decision,
): { hit: PartyHit; settles: boolean } {
  const settles =
    decision.status === 'Unresolved' ||
    before.foundBy.length === 0 ||
    changesSince(provider, decision, before.hit, before.subject).length === 0;
  const isNews =
    overturns(earlier, decision) ||
    (decision.status === 'No Match' ? !settles : before.status === 'No Match');
  const status = settles ? decision.status : 'Unresolved';
  return { hit: { ...before, status, version: before.version + Number(isNews) }, settles };
}
