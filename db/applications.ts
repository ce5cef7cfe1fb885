import type { AccessScope } from '../domain/access/caller.ts';
import type { Application } from '../domain/applications/application.ts';
import type { ApplicationState } from '../domain/applications/outcome.ts';
import { sql, withJson, type Db } from './database.ts';
import { journeys } from './journeys.ts';
import { prepared } from './prepared.ts';
import type { Row } from './types/rows.ts';

export async function insertApplication(db: Db, tenantId: string, application: Application): Promise<void> {
  await db('applications').insert({ ...application, tenantId });
}

export async function saveParties(db: Db, { id, parties }: Application): Promise<void> {
  await db('applications').where({ id }).update({ parties });
}

/** A caller sees an application if they see both its journey and its client. */
export async function findApplication(
  db: Db,
  scope: AccessScope,
  key: { id: string } | { journeyId: string } | { entityId: string },
): Promise<Application | undefined> {
  const query = db('applications').where({ tenantId: scope.tenantId, ...key });
  if (scope.layers !== null)
    void query.whereExists(journeys(db, scope).where('j.id', db.ref('applications.journeyId')));
  return prepared(query).first('id', 'entityId', 'journeyId', 'parties', 'fingerprint', 'createdAt');
}

/** States are numbered from 1 within their application. */
export interface StateKey {
  applicationId: string;
  number: number;
}

export type StoredState = StateKey & ApplicationState;

export async function insertState(db: Db, state: StoredState, reachedAt: string): Promise<void> {
  await db('applicationStates').insert(withJson({ ...state, reachedAt }, ['missing']));
}

export async function findLastState(db: Db, applicationId: string): Promise<StoredState | undefined> {
  return prepared(db('applicationStates')).where({ applicationId }).orderBy('number', 'desc').first();
}

export async function findStates(
  db: Db,
  keys: readonly StateKey[],
): Promise<(StoredState & Row<'entities', 'id' | 'alternateId'>)[]> {
  return sql(
    db,
    `select s.application_id, s.number, s.outcome, s.missing, s.risk_category, e.id, e.alternate_id
     from jsonb_to_recordset(:keys) as given ("applicationId" uuid, number integer)
     join application_states s on s.application_id = given."applicationId" and s.number = given.number
     join applications a on a.id = s.application_id join entities e on e.id = a.entity_id`,
    { keys: JSON.stringify(keys) },
  );
}
