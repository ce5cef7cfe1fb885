import type { LiveContext } from '../context.ts';
import { getDraft, getEntity } from '../entities/index.ts';
import { askToValidate } from '../providers/index.ts';

/** Asks a validation provider about one value, for an entity or a draft that the caller may see. */
export async function validateValue(
  ctx: LiveContext,
  providerId: string,
  question: Parameters<typeof askToValidate>[2],
): ReturnType<typeof askToValidate> {
  const { entityId, entityDraftId: draftId } = question;
  if (entityId) await (draftId ? getDraft(ctx, { entityId, draftId }) : getEntity(ctx, entityId));
  return askToValidate(ctx, providerId, question);
}
