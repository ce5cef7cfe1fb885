import { findEntities } from '../../db/entities.ts';
import { deleteHolds } from '../../db/screening/changes.ts';
import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findMonitors, type Monitor } from '../../db/screening/monitors.ts';
import { insertParties, lockParties, saveParties, type PartyRow } from '../../db/screening/parties.ts';
import { groupBy, repeated } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { limits } from '../../domain/limits.ts';
import { fault, invalid, notFound, refuseFaults } from '../../domain/refusal.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import { checkSubject, type Alias, type Subject } from '../../domain/screening/criteria.ts';
import { isSameType, isSearchable, withNamesOf } from '../../domain/screening/monitored-subject.ts';
import { concealSubject, subjectOfEntity } from '../../domain/screening/subject-of-entity.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';
import { deriveParties } from './ongoing/derive.ts';
import { noteChanges } from './ongoing/note-changes.ts';
import { listProviders } from './providers/read.ts';

export interface Party extends Subject {
  legalEntityId?: string;
}

/** An id that is no record's may be another system's. A caller with access layers cannot tell, so may not use one. */
async function recordsOf(ctx: Context, parties: readonly Party[]): Promise<Map<string, Entity>> {
  const ids = parties.flatMap(({ legalEntityId }) => legalEntityId ?? []);
  const records = new Map((await findEntities(ctx.db, ctx.caller, ids)).map((entity) => [entity.id, entity]));
  const unseen = ids.find((id) => !records.has(id));
  if (unseen && ctx.caller.layers !== null) throw notFound(`Entity ${unseen}`);
  return records;
}

/** A batch adds its names to those that a record is monitored by. It stands for the party only if nothing else does. */
function batchSubjectOf(stored: PartyRow, party: Subject, entity: Entity | undefined): Subject | null {
  const record = entity && subjectOfEntity(entity);
  if (!record || !isSearchable(record)) return party;
  if (!isSameType(party, record)) return stored.batchSubject;
  const { criteria, aliases } = withNamesOf(party, stored.batchSubject ? [stored.batchSubject] : []);
  return { criteria, aliases: aliases.slice(0, limits.aliases) };
}

/** Locks these parties, and adds those that have never been monitored. Someone has asked for them, so none is held back. */
export async function takeUpParties(change: Change, ids: readonly string[]): Promise<PartyRow[]> {
  if (ids.length === 0) return [];
  const { db, caller } = change;
  // The caller wakes monitoring. If it woke before a batch's answer, it would raise the hits that the batch will show.
  await noteChanges(change, await deleteHolds(db, ids), 'later');
  await insertParties(db, caller.tenantId, ids);
  return lockParties(db, caller.tenantId, ids);
}

/** Locks the parties, and stores what a caller says of them. The caller then derives them. Gives them by legal entity. */
export async function enrol(
  change: Change,
  parties: readonly Party[],
  by: 'Task' | 'Batch' | 'Setting',
): Promise<Map<string, PartyRow>> {
  const [twice] = repeated(parties.flatMap(({ legalEntityId }) => legalEntityId ?? []));
  refuseFaults([
    ...parties.flatMap((party, index) => checkSubject(party, `entities[${index}].`)),
    ...(twice
      ? [
          fault(
            'entities',
            'DUPLICATE',
            `has the legal entity ${twice} twice. Give its other names as entityAliases.`,
          ),
        ]
      : []),
  ]);
  const records = await recordsOf(change, parties);
  const given = new Map(
    parties.flatMap(({ legalEntityId, criteria, aliases }) =>
      legalEntityId ? [[legalEntityId, { criteria, aliases }] as const] : [],
    ),
  );
  const saved = (await takeUpParties(change, [...given.keys()])).map((stored): PartyRow => {
    const subject = given.get(stored.legalEntityId);
    if (by === 'Task' || !subject) return stored;
    return by === 'Setting'
      ? { ...stored, setSubject: subject, setOver: null, batchSubject: null }
      : { ...stored, batchSubject: batchSubjectOf(stored, subject, records.get(stored.legalEntityId)) };
  });
  if (by !== 'Task') await saveParties(change.db, saved);
  return new Map(saved.map((each) => [each.legalEntityId, each]));
}

export type Monitored = ScreeningEntity & { monitors: Monitor[] };

/** A monitor that follows its provider's default set is shown with the id of that set. */
export async function showMonitors(ctx: Context, entities: readonly ScreeningEntity[]): Promise<Monitor[]> {
  const monitors = await findMonitors(
    ctx.db,
    entities.map(({ id }) => id),
  );
  const providers = monitors.length > 0 ? await listProviders(ctx) : [];
  const defaults = new Map(providers.map(({ content }) => [content.id, content.defaultConfigurationSetId]));
  return monitors.map((each) => ({
    ...each,
    configurationSetId: each.configurationSetId || (defaults.get(each.providerId) ?? ''),
  }));
}

export async function getScreeningEntities(ctx: Context, ids: readonly string[]): Promise<Monitored[]> {
  const hidden = await hiddenFields(ctx);
  const entities = await findScreeningEntities(ctx.db, ctx.caller, ids);
  const monitors = groupBy(await showMonitors(ctx, entities), ({ screeningEntityId }) => screeningEntityId);
  return entities.map((each) => ({ ...concealSubject(hidden, each), monitors: monitors.get(each.id) ?? [] }));
}

export async function getScreeningEntity(ctx: Context, id: string): Promise<Monitored> {
  const [entity] = await getScreeningEntities(ctx, [id]);
  if (!entity) throw notFound(`Screening entity ${id}`);
  return entity;
}

export async function saveCriteria(ctx: Context, parties: readonly Party[]): Promise<string[]> {
  return transact(ctx, async (change) => {
    const ids = parties.map(({ legalEntityId = '' }) => legalEntityId);
    const screened = (await findScreeningEntities(change.db, change.caller, ids)).map(
      ({ legalEntityId }) => legalEntityId,
    );
    const known = new Set([
      ...screened,
      ...(await findEntities(change.db, change.caller, ids)).map(({ id }) => id),
    ]);
    const unknown = ids.find((id) => !known.has(id));
    if (unknown) throw notFound(`Entity ${unknown}`);
    const saved = await enrol(change, parties, 'Setting');
    await deriveParties(change, [...saved.values()]);
    wakeOngoing(change);
    for (const { id, entityId } of saved.values()) {
      change.record({
        type: 'screening:entitysaved',
        resourceType: 'ScreeningEntity',
        resourceId: id,
        entityId: entityId ?? undefined,
      });
    }
    return ids.map((id) => saved.get(id)?.id ?? '');
  });
}

export async function changeCriteria(
  ctx: Context,
  id: string,
  { criteria, aliases, legalEntityId }: Omit<Party, 'aliases'> & { aliases?: Alias[] },
): Promise<void> {
  const [known] = await findScreeningEntities(ctx.db, ctx.caller, [id]);
  if (!known) throw notFound(`Screening entity ${id}`);
  if (legalEntityId && legalEntityId !== known.legalEntityId) {
    const cause = `is not the legal entity of this screening entity, which is ${known.legalEntityId}.`;
    throw invalid('legalEntityId', 'INVALID_VALUE', cause, legalEntityId);
  }
  await saveCriteria(ctx, [
    { legalEntityId: known.legalEntityId, criteria, aliases: aliases ?? known.aliases },
  ]);
}
