import { queueAlerts, recordShown } from '../../db/screening/alerts.ts';
import { markSearched } from '../../db/screening/batches.ts';
import { insertChecks } from '../../db/screening/checks.ts';
import { replaceEarlierCopies, saveMatches } from '../../db/screening/matches.ts';
import { versionsByName } from '../../db/screening/watermarks.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import { firstOutcome, noLongerFound } from '../../domain/screening/decision.ts';
import { hitsOf, NOT_FOUND, type Match } from '../../domain/screening/match.ts';
import { withKnown } from '../../domain/screening/monitored-subject.ts';
import { hitKeyOf, type PartyHit } from '../../domain/screening/party-hit.ts';
import { settingsOf } from '../../domain/screening/provider.ts';
import type { Change } from '../context.ts';
import { wakeOngoing } from './announce.ts';
import { caseOf, newMatch, shownBy } from './matches.ts';
import { monitoredSetIdOf, monitorSearched, type Answered, type BatchSearch } from './monitor-searched.ts';
import { recordHits, type Recorded } from './record-hits.ts';

/** One entity's matches: what was found, with the decisions that carry over, and what is confirmed and was not found. */
function matchesOf(
  { provider, search }: BatchSearch,
  { entity, findings }: Answered,
  subject: Subject,
  hits: Recorded['hits'],
  decisions: Recorded['decisions'],
): { match: Match; ofParty?: PartyHit }[] {
  const setId = search.configurationSet?.id ?? '';
  const found = hitsOf(findings);
  const missing = decisions.filter(
    (each) =>
      each.confirmed &&
      each.configurationSetId === setId &&
      !found.some(({ recordKey }) => recordKey === each.recordKey),
  );
  return [...found, ...missing.map(noLongerFound)].map((given) => {
    const { recordKey, recordHash } = given;
    const screeningEntityId = entity.screeningEntityId ?? '';
    const ofParty = hits.get(hitKeyOf({ screeningEntityId, providerId: provider.id, recordKey }));
    // A provider's call for another look holds until someone has looked, whichever search finds the record next.
    const hit = recordHash === NOT_FOUND ? given : { ...given, revisedAt: ofParty?.hit.revisedAt ?? null };
    const earlier = decisions.find((each) => each.recordKey === recordKey);
    const own = firstOutcome(provider, hit, subject, earlier);
    // A name that this batch left out may have reopened the hit.
    const isReopened = own.carriedFrom && recordHash !== NOT_FOUND && ofParty?.status === 'Unresolved';
    const outcome = isReopened ? firstOutcome(provider, ofParty.hit, ofParty.subject, earlier) : own;
    return { ofParty, match: newMatch(provider, setId, entity, hit, outcome) };
  });
}

/** Stores a provider's answers for some entities of a batch, which must be locked. Their other clients are alerted. */
export async function storeAnswers(
  change: Change,
  of: BatchSearch,
  answered: readonly Answered[],
): Promise<void> {
  const { db, caller } = change;
  const { batch, search, provider, listVersions = [] } = of;
  const monitoredSetId = monitoredSetIdOf(search);
  const monitored = await monitorSearched(change, of, answered);
  const entries = answered.map((answer) => {
    const { entity } = answer;
    const party = monitored.get(entity.screeningEntityId);
    return { ...answer, party, subject: entity.known ?? (party ? withKnown(entity, party.subject) : entity) };
  });
  const ofParties = entries.flatMap(({ party, ...entry }) => (party ? { ...entry, party } : []));

  const { hits, decisions } = await recordHits(
    change,
    { provider, monitoredSetId, configurationSetId: search.configurationSet?.id ?? '', listVersions },
    ofParties.map(({ party, subject, findings }) => ({
      ...party,
      subject,
      findings,
      isPartial: !party.otherSetIds,
    })),
  );
  const decided = groupBy(decisions, ({ screeningEntityId }): string | null => screeningEntityId);
  const copies = entries.flatMap((entry) =>
    matchesOf(of, entry, entry.subject, hits, decided.get(entry.entity.screeningEntityId) ?? []).map(
      (copy) => ({
        ...copy,
        entity: entry.entity,
      }),
    ),
  );
  const matches = copies.map(({ match }) => match);
  await saveMatches(db, matches);
  if (batch.journeyId && matches.length > 0)
    await replaceEarlierCopies(
      db,
      batch.journeyId,
      matches.map(({ id }) => id),
    );
  await recordShown(
    db,
    caller.tenantId,
    copies.flatMap(({ match, entity, ofParty }) =>
      ofParty ? shownBy(match, caseOf(batch, entity), ofParty) : [],
    ),
  );

  const withMatches = new Set(matches.map(({ batchEntityId }) => batchEntityId));
  await markSearched(
    db,
    provider.id,
    entries.map(({ entity: { id }, party, cases, subject }) => ({
      id,
      cases,
      known: party && withMatches.has(id) ? subject : null,
    })),
  );
  const [settings, versions] = [settingsOf(search.configurationSet), versionsByName(listVersions)];
  await insertChecks(
    db,
    ofParties.map(({ entity, party, findings }) => ({
      ...{ settings, versions, providerId: provider.id, configurationSetId: monitoredSetId },
      screeningEntityId: party.screeningEntityId,
      kind: 'Batch',
      batchId: batch.id,
      criteriaHash: entity.criteriaHash,
      matches: hitsOf(findings).length,
      followsLists: party.isServed && provider.kind === 'BuiltIn',
    })),
  );
  const withHits = unique([...hits.values()].map(({ screeningEntityId }) => screeningEntityId));
  if ((await queueAlerts(db, caller.tenantId, withHits)) > 0) wakeOngoing(change);
}
