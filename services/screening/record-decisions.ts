import { oweAlerts, queueAlerts, recordShown, type Shown } from '../../db/screening/alerts.ts';
import { findHits, saveHits } from '../../db/screening/hits.ts';
import { findDecisions, recordDecisions, saveMatches } from '../../db/screening/matches.ts';
import { findClientsAffected, lockParties } from '../../db/screening/parties.ts';
import type { Batch, BatchEntity } from '../../domain/screening/batch.ts';
import type { Decision } from '../../domain/screening/decision.ts';
import type { Match } from '../../domain/screening/match.ts';
import { hitAfterDecision, hitKeyOf, isOutranked, overturns } from '../../domain/screening/party-hit.ts';
import { newProvider, type Provider } from '../../domain/screening/provider.ts';
import type { Change } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { wakeOngoing } from './announce.ts';
import { caseOf, shownBy } from './matches.ts';

interface Overturned {
  match: Match;
  entity: BatchEntity;
  earlier: Decision;
}

/** Every client below the party hears of it. If a confirmation was lifted, each of the others gets a review too. */
async function announceOverturned(
  change: Change,
  batch: Batch,
  { match, entity, earlier }: Overturned,
): Promise<void> {
  const { db, caller } = change;
  const below = await findClientsAffected(db, caller.tenantId, entity.entityId ? [entity.entityId] : []);
  const clientIds = below.map(({ clientId }) => clientId);
  for (const clientId of clientIds) {
    change.record({
      type: 'screening:decisionoverturned',
      resourceType: 'ScreeningEntity',
      resourceId: earlier.screeningEntityId,
      entityId: clientId,
      details: {
        partyId: entity.entityId,
        providerId: match.providerId,
        matchId: match.id,
        earlierMatchId: earlier.id,
      },
      before: { status: match.status === 'Match' ? 'No Match' : 'Match' },
      after: { status: match.status },
    });
  }
  const others = clientIds.filter((id) => id !== caseOf(batch, entity));
  if (match.status === 'No Match') await oweAlerts(db, earlier, others);
}

/** Saves decided matches of a locked batch, and makes each the decision on its party's hit, for every client. */
export async function saveDecisions(
  change: Change,
  batch: Batch,
  providers: readonly Provider[],
  decided: readonly { match: Match; entity: BatchEntity }[],
): Promise<void> {
  const { db, caller } = change;
  const parties = await lockParties(
    db,
    caller.tenantId,
    decided.flatMap(({ entity }) => entity.legalEntityId ?? []),
  );
  const partyIds = parties.map(({ id }) => id);
  const hits = new Map((await findHits(db, partyIds)).map((each) => [hitKeyOf(each), each]));
  const decisions = new Map((await findDecisions(db, partyIds)).map((each) => [hitKeyOf(each), each]));
  const matches: Match[] = [];
  const counted: string[] = [];
  const shown: Shown[] = [];
  const overturned: Overturned[] = [];

  for (const { match, entity } of decided) {
    const screeningEntityId = entity.screeningEntityId ?? '';
    const key = hitKeyOf({ ...match, screeningEntityId });
    const [before, earlier] = [hits.get(key), decisions.get(key)];
    matches.push(earlier?.decidedAt && earlier.id !== match.id ? { ...match, earlierId: earlier.id } : match);
    if (!before || isOutranked(before, earlier, match)) continue;
    const provider =
      providers.find(({ id }) => id === match.providerId) ?? newProvider(match.providerId, 'BuiltIn');
    const decision = {
      ...match,
      screeningEntityId,
      subject: entity.known ?? entity,
      confirmed: match.status === 'Match',
    };
    const { hit, settles } = hitAfterDecision(provider, before, earlier, decision);
    hits.set(key, hit);
    counted.push(match.id);
    if (settles) shown.push(shownBy(match, caseOf(batch, entity), hit));
    // A "no match" that had lapsed already is replaced, and not overturned.
    if (earlier && overturns(earlier, match) && (earlier.confirmed || before.status === 'No Match'))
      overturned.push({ match, entity, earlier });
  }

  await saveMatches(db, matches);
  await recordDecisions(db, caller.tenantId, counted);
  await saveHits(db, caller.tenantId, [...hits.values()]);
  await recordShown(db, caller.tenantId, shown);
  for (const each of overturned) await announceOverturned(change, batch, each);
  await runHooks(
    'onMatchesDecided',
    change,
    parties.flatMap(({ entityId }) => entityId ?? []),
  );
  if ((await queueAlerts(db, caller.tenantId, partyIds)) > 0) wakeOngoing(change);
}
