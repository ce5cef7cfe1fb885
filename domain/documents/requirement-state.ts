import { own, type Dict } from '../collections.ts';
import { daysAfter } from '../instants.ts';
import type { JourneyHead } from '../journeys/journey.ts';
import type { Requirement } from '../policy/policy.ts';
import { compareText } from '../scalars.ts';
import { hasExpired, type Document } from './document.ts';
import { acceptsType, type Decision, type RequirementRecord, type RequirementStatus } from './requirement.ts';

/** All that is on file for an entity, from every journey, and the journey that asks. */
export interface Dossier {
  journey: Pick<JourneyHead, 'id' | 'startedAt' | 'endedAt'>;
  /** `acceptedAt` is when the document's own journey was done. */
  documents: (Document & { acceptedAt: string | null })[];
  records: RequirementRecord[];
  /** Now or, for a journey that has ended, its end. */
  at: string;
  /** A document that expires by then does not count. The default is `at`. */
  validUntil?: string;
}

/** A task with the property `validForDays` takes no document that expires within that many days. */
export function validityAskedBy(properties: Dict<string> | undefined, now: string): string | undefined {
  const days = own(properties, 'validForDays') ?? '';
  return /^\d{1,4}$/.test(days) ? daysAfter(now, Number(days)) : undefined;
}

/** How one requirement stands in a journey. */
export interface RequirementState {
  requirement: Requirement;
  mandatory: boolean;
  history: Decision[];
  status: RequirementStatus;
  /** The documents that satisfy it. */
  valid: Document[];
  /** Those that would, had they not been rejected. */
  rejected: Document[];
  /** Those that would, had they not expired. */
  expired: Document[];
  met: boolean;
  /** It is met, and not merely by a document that awaits approval. */
  settled: boolean;
}

/** A journey's approval must cover what it relies on, so nothing counts that could change behind its back. */
function isAtHand({ journey, at }: Dossier, document: Dossier['documents'][number]): boolean {
  if (document.journeyId === journey.id) return true;
  if (document.journeyId === null) return document.changedAt <= journey.startedAt;
  return document.acceptedAt !== null && document.acceptedAt <= at;
}

function fits(requirement: Requirement, document: Document): boolean {
  return (
    document.file !== null &&
    document.datakeys.includes(requirement.datakey) &&
    acceptsType(requirement, document.documentType) &&
    (document.signed || requirement.type !== 'eSignatureDocument')
  );
}

/** A rejection stays with the file, also in a clone. An approval is of the document as it was. */
function verdictOn(document: Document, decisions: Decision[]): 'Approved' | 'Rejected' | undefined {
  const latest = decisions.findLast(({ covers }) =>
    covers.some(({ fileId }) => fileId === document.file?.id),
  );
  if (latest?.status === 'Rejected') return 'Rejected';
  const unchanged = latest?.covers.some(
    ({ id, version }) => id === document.id && version === document.version,
  );
  return unchanged ? 'Approved' : undefined;
}

export function requirementStateOf(
  requirement: Requirement,
  mandatory: boolean,
  dossier: Dossier,
): RequirementState {
  const { at, journey } = dossier;
  const records = dossier.records.filter(
    ({ type, datakey }) => type === requirement.type && datakey === requirement.datakey,
  );
  const history = records.find(({ journeyId }) => journeyId === journey.id)?.history ?? [];
  const decisions = records
    .flatMap((record) => record.history)
    .filter((decision) => journey.endedAt === null || decision.at <= at)
    .sort((a, b) => compareText(a.at, b.at));

  const fitting = dossier.documents.filter((each) => isAtHand(dossier, each) && fits(requirement, each));
  const current = fitting.filter((each) => !hasExpired(each, dossier.validUntil ?? at));
  const rejected = current.filter((each) => verdictOn(each, decisions) === 'Rejected');
  const valid = current.filter((each) => !rejected.includes(each));
  const approved = valid.filter((each) => verdictOn(each, decisions) === 'Approved');

  const last = history.at(-1);
  const lapsed = last?.status === 'Deferred' && (last.deferUntil ?? at) <= at;
  const excused = last?.status === 'Waived' || (last?.status === 'Deferred' && !lapsed);
  const requested = last?.status === 'Waive Requested' || last?.status === 'Deferral Requested';

  function status(): RequirementStatus {
    if ((excused || requested) && valid.every(({ changedAt }) => changedAt <= last.at)) return last.status;
    if (valid.length > 0) return approved.length === valid.length ? 'Approved' : 'Approval Pending';
    if (last?.status === 'Rejected' || rejected.length > 0) return 'Rejected';
    return lapsed || fitting.length > 0 ? 'Expired' : 'Outstanding';
  }
  const [met, settled] = [excused || valid.length > 0, excused || approved.length > 0];
  const expired = fitting.filter((each) => !current.includes(each));
  return { requirement, mandatory, history, status: status(), valid, rejected, expired, met, settled };
}
