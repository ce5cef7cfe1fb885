import type { AccessScope, Actor } from '../domain/access/caller.ts';
import { visible } from './access-scope.ts';
import type { Db } from './database.ts';
import type { Page } from './events.ts';
import type { Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

/** Who verified a version, and where, is null when it happened in a journey that the caller may not see. */
export interface VersionEntry extends Row<'entityVersions', 'version' | 'verifiedAt'> {
  actorKind: Actor['kind'] | null;
  actorId: string | null;
  journeyId: string | null;
  draftId: string | null;
  eventId: string | null;
}

function versions(
  db: Db,
  scope: AccessScope,
  entityId: string,
): Query<'entities as e' | 'entityVersions as x'> {
  return db('entities as e')
    .where(visible('e', scope))
    .where('e.id', entityId)
    .join('entityVersions as x', 'x.entityId', 'e.id');
}

export async function findVersionAt(
  db: Db,
  scope: AccessScope,
  entityId: string,
  instant: string,
): Promise<number | undefined> {
  const row = await versions(db, scope, entityId)
    .where('x.verifiedAt', '<=', instant)
    .orderBy('x.version', 'desc')
    .first('x.version');
  return row?.version;
}

/** The authors come from the events, which the hash chain vouches for. */
export async function listVersions(
  db: Db,
  scope: AccessScope,
  entityId: string,
  page: Page,
): Promise<VersionEntry[]> {
  const journey = db('journeys as j').where('j.id', db.ref('v.journeyId')).where(visible('j', scope));
  const causes = db('events as v')
    .where('v.entityId', entityId)
    .whereIn('v.type', ['entitydata:created', 'entitydata:draftverified'])
    .where((query) => void query.whereNull('v.journeyId').orWhereExists(journey))
    .select(
      'v.*',
      db.raw<{ entityVersion: number }>(
        `coalesce((details ->> 'entityVersion')::integer, 0) as entity_version`,
      ),
      db.raw<{ draftId: string | null }>('nullif(resource_id, entity_id) as draft_id'),
    );
  return versions(db, scope, entityId)
    .leftJoin(causes.as('c'), 'c.entityVersion', 'x.version')
    .orderBy('x.version', page.descending ? 'desc' : 'asc')
    .offset(page.from)
    .limit(page.size)
    .select(
      'x.version',
      'x.verifiedAt',
      'c.actorKind',
      'c.actorId',
      'c.journeyId',
      'c.draftId',
      'c.id as eventId',
    );
}
