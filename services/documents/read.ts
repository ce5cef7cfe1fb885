import * as store from '../../db/documents.ts';
import { concealRecord, type Concealed } from '../../domain/access/conceal.ts';
import { noLayers } from '../../domain/access/layers.ts';
import type { Document } from '../../domain/documents/document.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { documentScope } from './scope.ts';

export async function getDocument(ctx: Context, id: string): Promise<Document> {
  const document = await store.findDocument(ctx.db, await documentScope(ctx), id);
  if (!document) throw notFound(`Document ${id}`);
  return document;
}

/** A property is hidden from whoever may not see the entity's field of the same datakey. */
export async function showDocument(ctx: Context, document: Document): Promise<Concealed<Document>> {
  // A repeated command may be answered with what release 0.1.0 stored for it, which lacks these members.
  const added = { properties: {}, requirementIds: {}, enforcedLayers: noLayers };
  return concealRecord(await hiddenFields(ctx), Object.assign(added, document));
}

export async function listDocuments(
  ctx: Context,
  of: { entityId: string; journeyId?: string } | { entityId?: undefined; journeyId: string },
): Promise<Concealed<Document>[]> {
  if (of.entityId) await getEntity(ctx, of.entityId);
  if (of.journeyId) await getJourney(ctx, of.journeyId);
  const hidden = await hiddenFields(ctx);
  const documents = await store.listDocuments(ctx.db, await documentScope(ctx), of);
  return documents.map((each) => concealRecord(hidden, each));
}
