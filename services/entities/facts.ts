import { factsOf, type Facts } from '../../domain/conditions/facts.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import type { Context } from '../context.ts';
import { surroundingsOf } from './judgement.ts';

/** Those that need no query. */
export function ownFactsOf({ type, properties, risk }: Draft): Facts {
  return factsOf(type, properties, { entityDataMetadata: riskFacts(risk) });
}

export async function factsOfDraft(ctx: Context, draft: Draft): Promise<Facts> {
  return factsOf(draft.type, draft.properties, (await surroundingsOf(ctx, draft)).sources);
}

export async function factsOfEntity(
  ctx: Context,
  { id, version, type, properties, risk }: Entity,
): Promise<Facts> {
  const { sources } = await surroundingsOf(ctx, {
    entityId: id,
    baseVersion: version,
    journeyId: null,
    properties,
    risk,
  });
  return factsOf(type, properties, sources);
}
