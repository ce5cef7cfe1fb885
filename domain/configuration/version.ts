import { invalid } from '../refusal.ts';

export const versionStatuses = ['Draft', 'Pending', 'Rejected', 'Published', 'Archived', 'Deleted'] as const;
export type VersionStatus = (typeof versionStatuses)[number];

export const decisions = ['Approve', 'Reject'] as const;

export interface Signature {
  subject: string | null;
  decision: (typeof decisions)[number];
  comment?: string;
  at: string;
}

/** Everything about a version of a configuration but its content. */
export interface VersionHead {
  id: string;
  configurationId: string;
  number: number;
  status: VersionStatus;
  /** Counts the changes to this version, for optimistic locking. */
  revision: number;
  notes: string | null;
  effectiveFrom: string | null;
  createdAt: string;
  publishedAt: string | null;
  archivedAt: string | null;
  /** Everyone who wrote, edited or submitted it. */
  authors: string[];
  signatures: Signature[];
}

export interface Version<Content> extends VersionHead {
  content: Content;
}

const allowedFrom = {
  edited: ['Draft', 'Rejected'],
  submitted: ['Draft', 'Rejected'],
  signed: ['Pending'],
  archived: ['Published'],
  deleted: ['Draft', 'Pending', 'Rejected'],
} satisfies Record<string, VersionStatus[]>;

export function requireStatus(version: VersionHead, action: keyof typeof allowedFrom): void {
  const allowed: VersionStatus[] = allowedFrom[action];
  if (allowed.includes(version.status)) return;
  const wayOut = version.publishedAt !== null && action === 'edited' ? ' Open a new draft instead.' : '';
  const cause = `version ${version.number} is ${version.status}; only a ${allowed.join(' or ')} version can be ${action}.`;
  throw invalid('versionNumber', 'WRONG_STATUS', cause + wayOut, version.number);
}

export function isOpen(version: VersionHead): boolean {
  return version.status === 'Draft' || version.status === 'Pending';
}

/** When a version takes effect. One that was archived before its date never does. */
function startOf({ publishedAt, effectiveFrom, archivedAt }: VersionHead): string | undefined {
  if (publishedAt === null) return undefined;
  if (effectiveFrom === null || effectiveFrom <= publishedAt) return publishedAt;
  return archivedAt !== null && archivedAt <= effectiveFrom ? undefined : effectiveFrom;
}

function hasStarted(version: VersionHead, now: string): boolean {
  const start = startOf(version);
  // "At once" is not compared with the clock, which differs a little from one process to the next.
  return start !== undefined && (start === version.publishedAt || start <= now);
}

/** The newest version to have taken effect. Archiving it leaves none: an older one does not come back. */
export function activeVersion<V extends VersionHead>(versions: readonly V[], now: string): V | undefined {
  let newest: V | undefined;
  for (const version of versions) {
    if (hasStarted(version, now) && version.number > (newest?.number ?? 0)) newest = version;
  }
  return newest?.status === 'Published' ? newest : undefined;
}

/** The date, if it is still to come. */
export function laterDate(date: string | null | undefined, now: string): string | undefined {
  return date && date > now ? date : undefined;
}

/** The versions that will take effect later, in that order. A newer version that starts no later rules one out. */
export function scheduledVersions<V extends VersionHead>(versions: readonly V[], now: string): V[] {
  return versions
    .filter((version) => version.status === 'Published' && !hasStarted(version, now))
    .filter((version) => {
      const until = effectiveUntil(version, versions);
      return until === undefined || until > (version.effectiveFrom ?? '');
    })
    .sort((a, b) => a.number - b.number);
}

/** When a version stopped, or will stop, being the active one. */
export function effectiveUntil(version: VersionHead, versions: readonly VersionHead[]): string | undefined {
  if (version.publishedAt === null) return undefined;
  const successors = versions.filter((other) => other.number > version.number).map(startOf);
  return [version.archivedAt ?? undefined, ...successors].sort()[0];
}

/** Two drafts of one configuration would overwrite each other. */
export function requireNoOtherOpen(heads: readonly VersionHead[], number: number): void {
  const other = heads.find((head) => isOpen(head) && head.number !== number);
  if (other) {
    throw invalid(
      'versionNumber',
      'DRAFT_OPEN',
      `version ${other.number} is still ${other.status}. Finish or delete that draft first.`,
    );
  }
  const newer = heads.find((head) => head.number > number && head.publishedAt !== null);
  if (newer)
    throw invalid(
      'versionNumber',
      'SUPERSEDED',
      `version ${newer.number} has been published since. Open a new draft.`,
    );
}
