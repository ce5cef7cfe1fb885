import type { Tie } from '../ownership/association.ts';
import { screeningFindingsOf, type FindingName } from '../screening/findings.ts';
import { isSanction } from '../screening/match.ts';
import { partiesOf, type ClientFile, type FileMonitor, type PartyFile, type Rules } from './file.ts';
import type { Gap } from './gap.ts';

/** What confirmed matches, of its own and above it by these ties, mean for an entity. */
export function findingsOf(file: ClientFile, entityId: string, ties: readonly Tie[]): FindingName[] {
  const above = new Set([entityId, ...ties.map(({ sourceId }) => sourceId)]);
  const confirmed = [...above].flatMap((id) =>
    (file.parties.get(id)?.hits ?? [])
      .filter(({ isConfirmed }) => isConfirmed)
      .map(({ categories }) => ({ entityId: id, isSanction: isSanction({ categories: categories ?? [] }) })),
  );
  return confirmed.length > 0 ? screeningFindingsOf(entityId, ties, confirmed).findings : [];
}

/**
 * The coverage report also counts a party as uncovered during the pass that follows a list update. That is no gap,
 * or each update would take the whole book out of order and back.
 */
function whyUnscreened({ monitoring, monitors }: PartyFile, { screening }: Rules): string | undefined {
  const { outside, listSets } = screening;
  if (monitoring === 'No Name') return 'NO_NAME';
  if (outside.length === 0 && listSets.length > 0 && !listSets.some(({ isLoaded }) => isLoaded))
    return 'NO_LIST';
  const setOf = ({ providerId, configurationSetId }: FileMonitor): { isLoaded: boolean } | undefined =>
    providerId === 'builtin' ? listSets.find(({ id }) => id === configurationSetId) : undefined;
  const working = monitors.filter((each) => outside.includes(each.providerId) || setOf(each));
  if (working.length === 0) return monitoring === 'Required' ? 'MONITORING_OFF' : 'NOT_YET';
  if (working.some((each) => setOf(each)?.isLoaded === false)) return 'NO_LIST';
  if (working.some(({ hasFailed }) => hasFailed)) return 'SEARCH_FAILED';
  if (working.some(({ stale, isHeld }) => stale && isHeld)) return 'SEARCH_HELD';
  return working.some(({ stale }) => stale) ? 'NOT_YET' : undefined;
}

export function screeningGaps(file: ClientFile, rules: Rules): Gap[] {
  const verified = file.ties ?? [];
  const unscreened = partiesOf(file, verified).flatMap((party): Gap[] => {
    const code = whyUnscreened(party, rules);
    return code ? [{ kind: 'NotScreened', code, partyId: party.id }] : [];
  });
  const open = partiesOf(file, [verified, ...file.proposedTies].flat())
    .filter(({ hits }) => hits.some(({ isOpen }) => isOpen))
    .map(({ id }): Gap => ({ kind: 'OpenMatch', code: 'UNRESOLVED', partyId: id }));
  return [...open, ...unscreened];
}
