import * as store from '../../db/audit-chain.ts';
import { emptyHead } from '../../domain/audit/chain.ts';
import { checkLink, tampering, type Tampering } from '../../domain/audit/check.ts';
import { writeHead, type KeptHead } from '../../domain/audit/kept-head.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import type { Platform } from '../context.ts';

type Installation = Pick<Platform, 'db' | 'vault'>;

export interface ChainReport {
  tenantId: string;
  name: string | null;
  /** The events that were found intact, before any that was not. */
  verified: number;
  /** Of those, how many have had their values erased on the record. */
  erased: number;
  /** The longest time between one of those and its link. A chain that was built again shows here. */
  longestWaitSeconds: number;
  unchained: number;
  /** To be kept elsewhere. Null unless the chain is intact. */
  head: string | null;
  tampering: Tampering | null;
}

/** Of a fault in the chain and an event outside it, the one that comes first in time. */
function firstOf(
  fault: Tampering | null,
  stray: store.Stray | null,
  intactThrough: number,
): Tampering | null {
  if (!stray) return fault;
  if (fault?.kind === 'linkRemoved' || fault?.kind === 'truncated') return { ...fault, eventId: stray.id };
  return fault && stray.sequence > intactThrough ? fault : tampering('eventUnlinked', null, stray.id);
}

async function verifyChain(
  { db, vault }: Installation,
  { tenantId, head: storedHead, lastPosition }: store.ChainEnd,
  kept: readonly KeptHead[],
  unlinked: store.Unlinked | undefined,
): Promise<Omit<ChainReport, 'tenantId' | 'name'>> {
  let [head, hash, sequence, erased, longestWait] = [emptyHead, '', 0, 0, 0];
  let fault: Tampering | null = null;
  for await (const link of store.readLinks(db, tenantId, lastPosition)) {
    const differs = kept.some((each) => each.position === link.position && each.hash !== link.hash);
    const checked = checkLink(vault.digest, head, link);
    if ('kind' in checked || differs) {
      fault = 'kind' in checked ? checked : tampering('headDiffers', link.position, link.eventId);
      break;
    }
    [head, hash, sequence] = [checked, link.hash, Number(link.event?.sequence)];
    if (link.erased) erased++;
    longestWait = Math.max(longestWait, Number(link.chainedAt) - Number(link.event?.occurredAt));
  }

  const { waiting = 0, stray = null } = unlinked ?? {};
  const end = storedHead ?? emptyHead;
  // Every tenant has one event at least, that of its creation.
  const emptied = head.position === 0 && !unlinked;
  if (emptied || [end, ...kept].some(({ position }) => position > head.position))
    fault ??= tampering('truncated', head.position + 1);
  if (end.position !== head.position || end.seal !== head.seal)
    fault ??= tampering('headChanged', head.position + 1);

  const first = firstOf(fault, stray, sequence);
  return {
    verified: head.position,
    erased,
    longestWaitSeconds: Math.round(longestWait / 1e6),
    unchained: waiting,
    head: first || head.position === 0 ? null : writeHead({ tenantId, position: head.position, hash }),
    tampering: first,
  };
}

function tenantNamed(names: ReadonlyMap<string, string | null>, given: string): string {
  if (names.has(given.toLowerCase())) return given.toLowerCase();
  for (const [id, name] of names) if (name === given) return id;
  const hint = didYouMean(
    given,
    [...names.values()].filter((name) => name !== null),
  );
  throw new Error(
    `No tenant has the name or id ${quote(given)}.${hint || ' Leave out --tenant to verify all.'}`,
  );
}

/** Checks the chain of one tenant, by name or id, or of all. It only reads, and may run beside writers. */
export async function* verifyChains(
  installation: Installation,
  { tenant, heads }: { tenant?: string; heads: readonly KeptHead[] },
): AsyncGenerator<ChainReport> {
  const { db } = installation;
  const names = new Map((await store.listChainedTenants(db)).map(({ id, name }) => [id, name]));
  for (const { tenantId } of heads) if (!names.has(tenantId)) names.set(tenantId, null);
  const only = tenant === undefined ? undefined : tenantNamed(names, tenant);
  const foreign = heads.find(({ tenantId }) => only !== undefined && tenantId !== only);
  if (foreign)
    throw new Error(
      `The head ${writeHead(foreign)} is another tenant's. Leave it out, or leave out --tenant.`,
    );

  // Before the chains' ends are read: an event that is chained between the two is then seen twice, not never.
  const unlinked = new Map((await store.findUnlinked(db, only)).map((each) => [each.tenantId, each]));
  const tenantIds = only === undefined ? new Set([...names.keys(), ...unlinked.keys()]) : [only];
  for (const end of await store.findChainEnds(db, [...tenantIds])) {
    const { tenantId } = end;
    const kept = heads.filter((head) => head.tenantId === tenantId);
    const report = await verifyChain(installation, end, kept, unlinked.get(tenantId));
    yield { tenantId, name: names.get(tenantId) ?? null, ...report };
  }
}
