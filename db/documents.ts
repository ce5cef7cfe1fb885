import type { AccessScope } from '../domain/access/caller.ts';
import type { Document } from '../domain/documents/document.ts';
import type { Dossier } from '../domain/documents/requirement-state.ts';
import { visible } from './access-scope.ts';
import { advisoryLock } from './advisory-lock.ts';
import { qualified, withJson, type Db } from './database.ts';
import { journeys } from './journeys.ts';
import type { Condition, Query } from './types/query.ts';

export interface DocumentScope extends AccessScope {
  /** The datakeys of the requirements whose layers the reader lacks. */
  hiddenRequirements: string[];
}

const columns = qualified('doc', [
  'id',
  'entityId',
  'journeyId',
  'fileName',
  'friendlyName',
  'documentType',
  'signed',
  'datakeys',
  'requirementIds',
  'restrictedBy',
  'accessLayers',
  'enforcedLayers',
  'properties',
  'expiresAt',
  'file',
  'version',
  'changedAt',
  'handledBy',
  'createdAt',
]);

/** The rows of `table` whose entity, and journey if they have one, the reader may see. */
export function ofVisibleCase(db: Db, table: string, scope: AccessScope): Condition {
  return (query) => {
    void query.where(`${table}.tenantId`, scope.tenantId);
    if (scope.layers === null) return;
    const entity = db('entities as o')
      .where('o.id', db.ref(`${table}.entityId`))
      .where(visible('o', scope));
    const journey = journeys(db, scope).where('j.id', db.ref(`${table}.journeyId`));
    void query
      .whereExists(entity)
      .where((either) => void either.whereNull(`${table}.journeyId`).orWhereExists(journey));
  };
}

/** Unlike a record's own layers, these may name none of a kind, and are then open in that respect. */
function inEnforcedLayers({ layers }: AccessScope): Condition {
  return (query) => {
    if (layers === null) return;
    for (const kind of ['geographic', 'businessRelated'] as const) {
      const named = `doc.enforced_layers -> '${kind}'`;
      void query.whereRaw(`(${named} = '[]' or jsonb_exists_any(${named}, ?::text[]))`, [layers[kind]]);
    }
  };
}

/** The deleted ones too. */
export function visibleDocuments(db: Db, scope: DocumentScope): Query<'documents as doc'> {
  return db('documents as doc')
    .where(visible('doc', scope))
    .where(inEnforcedLayers(scope))
    .where(ofVisibleCase(db, 'doc', scope))
    .whereRaw('not doc.restricted_by && ?::text[]', [scope.hiddenRequirements]);
}

function documents(db: Db, scope: DocumentScope): Query<'documents as doc', Document> {
  return visibleDocuments(db, scope)
    .whereNull('doc.deletedAt')
    .orderBy(['doc.createdAt', 'doc.id'])
    .select(...columns);
}

export async function findDocument(db: Db, scope: DocumentScope, id: string): Promise<Document | undefined> {
  return (await documents(db, scope).where('doc.id', id))[0];
}

export async function listDocuments(
  db: Db,
  scope: DocumentScope,
  { entityId, journeyId }: { entityId?: string; journeyId?: string },
): Promise<Document[]> {
  const filter = {
    ...(entityId && { 'doc.entityId': entityId }),
    ...(journeyId && { 'doc.journeyId': journeyId }),
  };
  return documents(db, scope).where(filter);
}

/** For the rules, which run on all of an entity's documents whoever asks. */
export async function findDocumentsOnFile(db: Db, entityId: string): Promise<Dossier['documents']> {
  return db('documents as doc')
    .leftJoin('journeys as j', 'j.id', 'doc.journeyId')
    .where({ 'doc.entityId': entityId, 'doc.deletedAt': null })
    .orderBy(['doc.createdAt', 'doc.id'])
    .select(
      ...columns,
      db.raw<{ acceptedAt: string | null }>(`case j.status when 'Done' then j.ended_at end as accepted_at`),
    );
}

/** Clones share a file, so the changes to one entity's documents take turns. */
export async function lockDocumentsOf(db: Db, entityId: string): Promise<void> {
  await advisoryLock(db, 'documents', entityId);
}

export async function saveDocument(db: Db, tenantId: string, document: Document): Promise<void> {
  const row = withJson({ ...document, tenantId }, [
    'accessLayers',
    'enforcedLayers',
    'properties',
    'requirementIds',
    'file',
  ]);
  await db('documents').insert(row).onConflict('id').merge();
}

export async function markDeleted(db: Db, id: string, deletedAt: string): Promise<void> {
  await db('documents').where({ id }).update({ deletedAt });
}

/** Marks expiries as announced, and gives their documents. */
export async function takeExpired(db: Db, tenantId: string, now: string, limit: number): Promise<Document[]> {
  const due = unannounced(db, now)
    .where({ tenantId })
    .limit(limit)
    .forNoKeyUpdate()
    .skipLocked()
    .select('id');
  return db('documents as doc')
    .whereIn('doc.id', due)
    .update({ announcedExpiry: db.ref('expiresAt') })
    .returning(columns);
}

function unannounced(db: Db, now: string): Query<'documents'> {
  return db('documents')
    .where('expiresAt', '<=', now)
    .whereRaw('expires_at is distinct from announced_expiry and file is not null and deleted_at is null');
}

export async function tenantsWithExpiries(db: Db, now: string): Promise<string[]> {
  const deferrals = db('documentRequirements').where('lapsesAt', '<=', now).select('tenantId');
  const rows = await unannounced(db, now).select('tenantId').union(deferrals);
  return rows.map(({ tenantId }) => tenantId);
}
