import { randomUUID } from 'node:crypto';
import type { Shown } from '../../db/screening/alerts.ts';
import type { Batch, BatchEntity } from '../../domain/screening/batch.ts';
import type { Outcome } from '../../domain/screening/decision.ts';
import type { Hit, Match } from '../../domain/screening/match.ts';
import type { PartyHit } from '../../domain/screening/party-hit.ts';
import type { Provider } from '../../domain/screening/provider.ts';
import { drivers } from './providers/call.ts';

/** A copy of a hit, for one entity of a batch. */
export function newMatch(
  provider: Provider,
  configurationSetId: string,
  entity: BatchEntity,
  { recordKey, recordHash, revisedAt, data }: Hit,
  outcome: Outcome,
): Match {
  return {
    ...{ recordKey, recordHash, revisedAt, configurationSetId },
    ...outcome,
    id: randomUUID(),
    batchId: entity.batchId,
    batchEntityId: entity.id,
    providerId: provider.id,
    data: { ...data, providerId: provider.id },
    toReturn: outcome.carriedFrom !== null && drivers[provider.kind].returnDecisions !== undefined,
    replacedBy: null,
  };
}

/** Whose case a match is: the batch's client or, in a batch with none, the party's own. */
export function caseOf(batch: Batch, entity: BatchEntity): string {
  return batch.clientId ?? entity.legalEntityId ?? entity.id;
}

/** The ledger's row for a match that shows this version of a hit. */
export function shownBy(match: Match, clientId: string, hit: PartyHit): Shown {
  const { screeningEntityId, providerId, recordKey, version } = hit;
  return { screeningEntityId, providerId, recordKey, version, clientId, matchId: match.id };
}
