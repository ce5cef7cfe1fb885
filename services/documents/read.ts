import * as store from '../../db/documents.ts';
import type { Document } from '../../domain/documents/document.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { documentScope } from './scope.ts';

export async function getDocument(ctx: Context, id: string): Promise<Document> {
  const document = await store.findDocument(ctx.db, await documentScope(ctx), id);
  if (!document) throw notFound(`Document ${id}`);
  return document;
}

export async function listDocuments(
  ctx: Context,
  of: { entityId: string; journeyId?: string } | { entityId?: undefined; journeyId: string },
): Promise<Document[]> {
  if (of.entityId) await getEntity(ctx, of.entityId);
  if (of.journeyId) await getJourney(ctx, of.journeyId);
  return store.listDocuments(ctx.db, await documentScope(ctx), of);
}
