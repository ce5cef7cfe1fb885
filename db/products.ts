import type { AccessScope } from '../domain/access/caller.ts';
import type { AccessLayers } from '../domain/access/layers.ts';
import type { Drafted, Product, ProductDraft, ProductKind } from '../domain/products/product.ts';
import { defined } from '../domain/shapes/prune.ts';
import { visible } from './access-scope.ts';
import { advisoryLock } from './advisory-lock.ts';
import { qualified, requireRow, withJson, type Db } from './database.ts';
import type { Query } from './types/query.ts';

const json = ['properties', 'policies', 'dataGroups', 'base'] as const;
const columns = qualified('p', [
  'id',
  'kind',
  'entityId',
  'associationId',
  'journeyId',
  'alternateId',
  'policyId',
  'version',
  'properties',
  'policies',
  'createdAt',
  'onboardedAt',
  'verifiedAt',
  'offboardedAt',
]);

function journeySeen(db: Db, scope: AccessScope, column: string): Query<'journeys as j'> {
  return db('journeys as j').where('j.id', db.ref(column)).where(visible('j', scope));
}

function owned(db: Db, scope: AccessScope): Query<'products as p' | 'entities as e'> {
  return db('products as p')
    .join('entities as e', 'e.id', 'p.entityId')
    .where('p.tenantId', scope.tenantId)
    .where(visible('e', scope));
}

export interface ProductFilter {
  ids?: readonly string[];
  entityId?: string;
  alternateId?: string;
  /** Only what is verified and, given a journey's id, what that journey is adding. */
  verifiedOr?: string | null;
  page?: { from: number; size: number };
}

/** Seen by those who see the owner and, until it is verified, its journey too. Oldest first. */
export async function findProducts(
  db: Db,
  scope: AccessScope,
  kind: ProductKind,
  { ids, entityId, alternateId, verifiedOr, page }: ProductFilter,
): Promise<Product[]> {
  const query = owned(db, scope)
    .where(defined({ 'p.kind': kind, 'p.entityId': entityId, 'p.alternateId': alternateId }))
    .whereNull('p.discardedAt')
    .where((either) => {
      void either.where('p.version', '>', 0);
      if (verifiedOr === null) return;
      const journey = journeySeen(db, scope, 'p.journeyId');
      void either.orWhereExists(verifiedOr === undefined ? journey : journey.where('j.id', verifiedOr));
    })
    .orderBy(['p.createdAt', 'p.id']);
  if (ids) void query.whereIn('p.id', ids);
  if (page) void query.offset(page.from).limit(page.size);
  return query.select(...columns);
}

export interface DraftFilter {
  id?: string;
  ids?: readonly string[];
  productId?: string;
  journeyId?: string;
  status?: ProductDraft['status'];
}

function drafts(db: Db, scope: AccessScope): Query<'products as p' | 'entities as e' | 'productDrafts as d'> {
  return owned(db, scope)
    .join('productDrafts as d', 'd.productId', 'p.id')
    .whereExists(journeySeen(db, scope, 'd.journeyId'));
}

/** A draft is seen by those who see its journey. Its product may have been discarded since. With no `kind`, both. */
export async function findDrafts(
  db: Db,
  scope: AccessScope,
  kind: ProductKind | undefined,
  { id, ids, productId, journeyId, status }: DraftFilter,
): Promise<Drafted[]> {
  const query = drafts(db, scope)
    .where(
      defined({
        'p.kind': kind,
        'd.id': id,
        'p.id': productId,
        'd.journeyId': journeyId,
        'd.status': status,
      }),
    )
    .orderBy(['d.createdAt', 'd.id']);
  if (ids) void query.whereIn('d.id', ids);
  const found = await query.select('d.*');
  if (found.length === 0) return [];
  const products = await db('products as p')
    .whereRaw('p.id = any(?)', [found.map((draft) => draft.productId)])
    .select(...columns);
  const byId = new Map(products.map((product) => [product.id, product]));
  return found.map((draft) => ({ draft, product: requireRow(byId.get(draft.productId)) }));
}

/** What the life-cycle status of these products depends on beside their records. */
export async function findOpenDrafts(
  db: Db,
  scope: AccessScope,
  productIds: string[],
): Promise<Pick<ProductDraft, 'productId' | 'offboarded'>[]> {
  return drafts(db, scope)
    .whereRaw('p.id = any(?)', [productIds])
    .where('d.status', 'InProgress')
    .select('d.productId', 'd.offboarded');
}

export async function findOwnersLayers(db: Db, entityIds: string[]): Promise<Map<string, AccessLayers>> {
  const owners = await db('entities').whereRaw('id = any(?)', [entityIds]).select('id', 'accessLayers');
  return new Map(owners.map(({ id, accessLayers }) => [id, accessLayers]));
}

/** Puts the writers of one client's products in order. It is taken after the journey's lock. */
export async function lockProductsOf(db: Db, entityId: string): Promise<void> {
  await advisoryLock(db, 'products', entityId);
}

/** Whatever the caller may see of them. */
export async function listHeld(
  db: Db,
  kind: ProductKind,
  entityId: string,
): Promise<Pick<Product, 'alternateId'>[]> {
  return db('products').where({ kind, entityId, discardedAt: null }).select('alternateId');
}

export async function saveProduct(db: Db, tenantId: string, product: Product): Promise<void> {
  await db('products')
    .insert(withJson({ ...product, tenantId }, json))
    .onConflict('id')
    .merge();
}

export async function discardProduct(db: Db, id: string, discardedAt: string): Promise<void> {
  await db('products').where({ id }).update({ discardedAt });
}

export async function saveProductDraft(db: Db, draft: ProductDraft): Promise<void> {
  await db('productDrafts').insert(withJson(draft, json)).onConflict('id').merge();
}
