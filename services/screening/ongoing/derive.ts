import { findEntities } from '../../../db/entities.ts';
import { fillInKnown } from '../../../db/screening/batches.ts';
import { endChecks } from '../../../db/screening/checks.ts';
import { deleteMonitors, findMonitors, saveMonitors, type Monitor } from '../../../db/screening/monitors.ts';
import {
  findClientNeeds,
  findScreenedDrafts,
  saveParties,
  type PartyRow,
} from '../../../db/screening/parties.ts';
import { groupBy, sameData } from '../../../domain/collections.ts';
import type { Subject } from '../../../domain/screening/criteria.ts';
import { isSameType, withKnown } from '../../../domain/screening/monitored-subject.ts';
import { planParty, type PartyPlan, type PartyState } from '../../../domain/screening/party-plan.ts';
import { subjectOfEntity } from '../../../domain/screening/subject-of-entity.ts';
import type { Change, Context } from '../../context.ts';
import { monitoringEvent } from '../announce.ts';
import { listProviders } from '../providers/read.ts';

type Stored = PartyState & Pick<PartyRow, 'legalEntityId'> & Partial<Pick<PartyRow, 'id'>>;

export interface Planned<Party> {
  before: Party;
  after: Party;
  isClient: boolean;
  /** Only those that are new or have to change. */
  monitors: PartyPlan<Monitor>['monitors'];
}

/** A batch from the API counts as a draft only if it agrees with the record on what the party is. */
function draftsOf(screened: readonly (Subject & { byTask: boolean })[], record?: Subject): Subject[] {
  return screened.flatMap(({ criteria, aliases, byTask }) => {
    const subject = { criteria, aliases };
    if (byTask || !record) return subject;
    return isSameType(subject, record) ? withKnown(subject, record) : [];
  });
}

/** How these parties must be monitored, going by the records alone. It writes nothing. */
export async function planParties<Party extends Stored>(
  ctx: Context,
  parties: readonly Party[],
  hold = false,
): Promise<Planned<Party>[]> {
  if (parties.length === 0) return [];
  const { db, caller } = ctx;
  const ids = parties.map(({ legalEntityId }) => legalEntityId);
  const providers = (await listProviders(ctx)).map(({ content }) => content);
  const records = new Map(
    (await findEntities(db, { ...caller, layers: null }, ids)).map((entity) => [entity.id, entity]),
  );
  const needs = new Map(
    (await findClientNeeds(db, caller.tenantId, ids)).map((each) => [each.entityId, each]),
  );
  const drafts = groupBy(await findScreenedDrafts(db, ids), ({ entityId }) => entityId);
  const monitors = groupBy(
    await findMonitors(
      db,
      parties.flatMap(({ id }) => id ?? []),
    ),
    ({ legalEntityId }) => legalEntityId,
  );
  return parties.map((stored) => {
    const id = stored.legalEntityId;
    const entity = records.get(id);
    const record = entity && { subject: subjectOfEntity(entity), version: entity.version };
    const facts = {
      record,
      stored,
      drafts: draftsOf(drafts.get(id) ?? [], record?.subject),
      clients: needs.get(id)?.clients ?? [],
      monitors: monitors.get(id) ?? [],
    };
    const plan = planParty(providers, facts, hold);
    return {
      before: stored,
      after: { ...stored, ...plan.state },
      isClient: needs.get(id)?.isClient ?? false,
      monitors: plan.monitors,
    };
  });
}

/** Release 0.1.0 did not keep what else was known at a batch. Without it, every such decision would seem outdated. */
async function upgradeDecisions({ db }: Change, planned: readonly Planned<PartyRow>[]): Promise<void> {
  const known = planned.flatMap(({ before, after }) =>
    before.entityVersion === null && after.entityVersion !== null && before.batchSubject
      ? { id: before.id, hash: before.criteriaHash, known: withKnown(before, after) }
      : [],
  );
  if (known.length > 0) await fillInKnown(db, known);
}

/**
 * Makes the criteria and monitors of these parties, which must be locked, what the records call for. Returns
 * the parties as they then are. `hold` keeps new searches at outside providers for a person to confirm.
 */
export async function deriveParties(
  change: Change,
  parties: readonly PartyRow[],
  hold = false,
): Promise<PartyRow[]> {
  const { db, caller } = change;
  const planned = await planParties(change, parties, hold);
  await upgradeDecisions(change, planned);
  await saveParties(
    db,
    planned.flatMap(({ before, after }) => (sameData(before, after) ? [] : after)),
  );

  const changed = planned.flatMap(({ after, isClient, monitors }) =>
    monitors.map((monitor) => ({ ...monitor, screeningEntityId: after.id, party: after, isClient })),
  );
  const unused = new Set(
    changed.filter(
      ({ origin, wanted, stale, watching }) => origin === 'Coverage' && !wanted && stale && !watching,
    ),
  );
  await deleteMonitors(
    db,
    [...unused].flatMap(({ id }) => id ?? []),
  );
  await saveMonitors(
    db,
    caller.tenantId,
    changed.filter((monitor) => !unused.has(monitor)),
  );
  await endChecks(
    db,
    changed.flatMap(({ id, screeningEntityId }) => (id ? screeningEntityId : [])),
  );
  for (const { id, party, isClient, providerId } of changed)
    if (!id && !isClient) change.record(monitoringEvent(party, true, providerId));
  return planned.map(({ after }) => after);
}
