import { concealAssessment } from '../../domain/access/conceal.ts';
import type { RiskAssessment } from '../../domain/risk/assess.ts';
import type { Models } from '../../domain/risk/models.ts';
import type { Risk } from '../../domain/risk/risk.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getDraft, getEntity } from '../entities/index.ts';
import { assessRecord, pinnedModels } from './models.ts';

/** A record, or its draft, assessed as it stands by the model versions that rated it. Nothing is stored. */
export async function explainRisk(
  ctx: Context,
  entityId: string,
  draftId?: string,
): Promise<{ risk: Risk; models: Models; assessment: RiskAssessment } | undefined> {
  const record = draftId
    ? await getDraft(ctx, { entityId, draftId })
    : { ...(await getEntity(ctx, entityId)), entityId, journeyId: null };
  if (!record.risk?.calculated) return undefined;
  const models = await pinnedModels(ctx, record.risk.calculated.models);
  const assessment = concealAssessment(await hiddenFields(ctx), await assessRecord(ctx, models, record));
  return { risk: record.risk, models, assessment };
}
