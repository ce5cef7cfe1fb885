import type { AccessScope } from '../../domain/access/caller.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import type { Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import { visibleParty } from './access.ts';

/** By their own ids, or by those of their legal entities. */
export async function findScreeningEntities(
  db: Db,
  scope: AccessScope,
  ids: readonly string[],
): Promise<(ScreeningEntity & Row<'screeningEntities', 'accessLayers'>)[]> {
  const query = db('screeningEntities as s')
    .where('s.tenantId', scope.tenantId)
    .whereRaw('(s.id = any(:ids) or s.legal_entity_id = any(:ids))', { ids: [...ids] });
  if (scope.layers !== null) void query.where(visibleParty(db, 's.entityId', 's', scope));
  return query.select('s.*');
}

export async function setReleased(
  db: Db,
  tenantId: string,
  entityIds: readonly string[],
  released: boolean,
): Promise<void> {
  await db('screeningEntities')
    .where({ tenantId, released: !released })
    .whereIn('legalEntityId', entityIds)
    .update({ released });
}
