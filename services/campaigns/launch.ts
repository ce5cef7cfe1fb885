import type { Outcome } from '../../db/campaigns.ts';
import { admits } from '../../domain/access/layers.ts';
import { gapsMatching, type Campaign } from '../../domain/campaigns/campaign.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { activeModels } from '../../domain/risk/assess-record.ts';
import { ratingOf } from '../../domain/risk/risk.ts';
import { assess } from '../../domain/standing/assess.ts';
import type { Rules } from '../../domain/standing/file.ts';
import { WARNING, type Gap } from '../../domain/standing/gap.ts';
import { remediationSchema, teamsIn } from '../../domain/standing/journeys.ts';
import { builtInVersion } from '../configuration/index.ts';
import type { Change } from '../context.ts';
import { factsOfEntity, getEntity } from '../entities/index.ts';
import { schemasOfType, startJourneys } from '../journeys/index.ts';
import { loadFile, loadRules } from '../standing/index.ts';

async function remediationFor(
  change: Change,
  client: Entity,
  rules: Rules,
  gaps: Gap[],
): Promise<SchemaVersion> {
  const content = remediationSchema({
    teams: teamsIn(rules.catalog),
    ratesRisk: activeModels(rules.catalog, await factsOfEntity(change, client)) !== undefined,
    startsMonitoring: gaps.some(({ kind }) => kind === 'NotScreened'),
    validForDays: gaps.some(({ kind }) => kind === WARNING) ? rules.warningDays : undefined,
  });
  return builtInVersion(change, 'journeySchema', content);
}

/** The client is assessed afresh under its lock, so no two campaigns ask it for the same thing. */
export async function launchFor(change: Change, campaign: Campaign, entityId: string): Promise<Outcome> {
  const client = await getEntity(change, entityId, true);
  const [file, rules] = [await loadFile(change, entityId), await loadRules(change)];
  const riskCategory = ratingOf(client.risk)?.category;
  const gaps = gapsMatching(campaign.filter, { ...assess(file, rules, change.now), riskCategory });
  if (gaps.length === 0 || !admits(campaign.layers, client.accessLayers)) return { status: 'Closed' };

  const unattended = gaps.filter(({ journeyId }) => journeyId === undefined);
  if (unattended.length === 0) return { status: 'InHand', journeyId: gaps[0]?.journeyId };
  // Only a review closes an overdue review.
  const type = campaign.journeyType ?? unattended.find(({ journeyType }) => journeyType)?.journeyType;
  const open = file.journeys.find((journey) => journey.type === type && !hasEnded(journey));
  if (open) return { status: 'InHand', journeyId: open.id };

  const schemas =
    type === undefined
      ? [await remediationFor(change, client, rules, unattended)]
      : (await schemasOfType(change, client, type)).slice(0, 1);
  const { journeys } = await startJourneys(change, client, schemas, {});
  return { status: 'Launched', journeyId: journeys[0]?.journeyId };
}
