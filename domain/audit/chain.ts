import { createHash } from 'node:crypto';
import { canonicalJson } from '../collections.ts';

// Everything that is hashed here is a stored format. Any change to it, or to canonicalJson, would make every
// existing chain look tampered with. docs/reference/audit.md describes it, and a test vector pins it.

/** The vault's keyed hash. */
export type Digest = (purpose: string, text: string) => string;

/** Every column of an event. Numbers are text, which holds them exactly; times are microseconds since 1970. */
export interface EventRecord {
  id: string;
  sequence: string;
  tenantId: string;
  type: string;
  resourceType: string;
  resourceId: string;
  entityId: string | null;
  journeyId: string | null;
  actorKind: string;
  actorId: string | null;
  correlationId: string | null;
  occurredAt: string;
  details: unknown;
  /** In hex. */
  valuesHash: string | null;
}

export interface Link {
  position: number;
  chainedAt: string;
  hash: string;
}

/**
 * The end of a chain. A link is hashed with the seal of the one before, and only the last seal is stored: so
 * without the key, nobody can set a chain back to an earlier link and have the relay carry on from there.
 */
export interface Head {
  position: number;
  seal: string;
}

export const emptyHead: Head = { position: 0, seal: '' };

export function hashValues(salt: Uint8Array, before: unknown, after: unknown): string {
  return createHash('sha256')
    .update(salt)
    .update(canonicalJson([before, after]))
    .digest('hex');
}

export function extend(
  digest: Digest,
  previous: Head,
  event: EventRecord,
  chainedAt: string,
): { link: Link; head: Head } {
  const position = previous.position + 1;
  const hashed = canonicalJson([
    previous.seal,
    position,
    chainedAt,
    event.id,
    event.sequence,
    event.tenantId,
    event.type,
    event.resourceType,
    event.resourceId,
    event.entityId,
    event.journeyId,
    event.actorKind,
    event.actorId,
    event.correlationId,
    event.occurredAt,
    event.details,
    event.valuesHash,
  ]);
  const hash = digest('audit link', hashed);
  return { link: { position, chainedAt, hash }, head: { position, seal: digest('audit head', hash) } };
}
