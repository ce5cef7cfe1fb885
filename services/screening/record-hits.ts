import { findHits, saveHits } from '../../db/screening/hits.ts';
import { findDecisions } from '../../db/screening/matches.ts';
import { groupBy, sameData } from '../../domain/collections.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import type { Decision } from '../../domain/screening/decision.ts';
import type { ListVersion } from '../../domain/screening/match-data.ts';
import { hitsOf, type Finding } from '../../domain/screening/match.ts';
import { hitAfterSearch, hitKeyOf, type PartyHit } from '../../domain/screening/party-hit.ts';
import type { Provider } from '../../domain/screening/provider.ts';
import type { Change } from '../context.ts';

export interface SearchedBy {
  provider: Provider;
  /** The set as a monitor names it, and as it was at the search. They differ for the default set. */
  monitoredSetId: string;
  configurationSetId: string;
  listVersions: ListVersion[];
}

export interface PartyResult {
  screeningEntityId: string;
  subject: Subject;
  findings: Finding[];
  /**
   * Given if the search looked at everything, so that what it did not find has lapsed. It lists the party's
   * other sets at this provider, whose hits stay.
   */
  otherSetIds?: string[];
}

export interface Recorded {
  /** All of this provider's hits on these parties, by `hitKeyOf`. */
  hits: Map<string, PartyHit>;
  decisions: Decision[];
  /** The parties with a hit that is new, has changed or has lapsed. */
  changed: Set<string>;
}

/** Every search result, from a batch or from monitoring, reaches a party's hits here. The parties must be locked. */
export async function recordHits(
  { db, caller }: Change,
  { provider, monitoredSetId, configurationSetId, listVersions }: SearchedBy,
  results: readonly PartyResult[],
): Promise<Recorded> {
  const providerId = provider.id;
  const stored = (
    await findHits(
      db,
      results.map(({ screeningEntityId }) => screeningEntityId),
    )
  ).filter((each) => each.providerId === providerId);
  const ofParty = groupBy(stored, ({ screeningEntityId }) => screeningEntityId);
  const decisions = (await findDecisions(db, [...ofParty.keys()])).filter(
    (each) => each.providerId === providerId,
  );
  const decisionOf = new Map(decisions.map((each) => [hitKeyOf(each), each]));
  const before = new Map(stored.map((each) => [hitKeyOf(each), each]));
  const hits = new Map(before);

  for (const { screeningEntityId, subject, findings, otherSetIds } of results) {
    if (otherSetIds)
      for (const hit of ofParty.get(screeningEntityId) ?? [])
        hits.set(hitKeyOf(hit), { ...hit, foundBy: hit.foundBy.filter((id) => otherSetIds.includes(id)) });
    const keyOf = ({ recordKey }: { recordKey: string }): string =>
      hitKeyOf({ screeningEntityId, providerId, recordKey });
    const found = [
      ...hitsOf(findings.filter(({ onlyIfNew }) => onlyIfNew)).filter(
        (hit) => !before.get(keyOf(hit))?.foundBy.length,
      ),
      ...hitsOf(findings.filter(({ onlyIfNew }) => !onlyIfNew)),
    ];
    for (const hit of found) {
      const key = keyOf(hit);
      const latest = {
        ...{ screeningEntityId, providerId, recordKey: hit.recordKey, hit, configurationSetId, listVersions },
        subject: { criteria: subject.criteria, aliases: subject.aliases },
        foundBy: [monitoredSetId],
      };
      hits.set(key, hitAfterSearch(provider, hits.get(key), latest, decisionOf.get(key)));
    }
  }

  const updated = [...hits].filter(([key, hit]) => !sameData(hit, before.get(key)));
  await saveHits(
    db,
    caller.tenantId,
    updated.map(([, hit]) => hit),
  );
  const standing = (hit?: PartyHit): unknown => [hit?.version, hit?.foundBy.includes(monitoredSetId)];
  const changed = updated.flatMap(([key, hit]) =>
    sameData(standing(hit), standing(before.get(key))) ? [] : hit.screeningEntityId,
  );
  return { hits, decisions, changed: new Set(changed) };
}

/** How many records are found for each party under one set. */
export function countFound(
  { hits }: Recorded,
  monitoredSetId: string,
): (screeningEntityId: string) => number {
  const found = groupBy(
    [...hits.values()].filter(({ foundBy }) => foundBy.includes(monitoredSetId)),
    ({ screeningEntityId }) => screeningEntityId,
  );
  return (id) => found.get(id)?.length ?? 0;
}
