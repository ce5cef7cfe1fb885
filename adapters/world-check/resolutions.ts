import { own } from '../../domain/collections.ts';
import type { MatchData } from '../../domain/screening/match-data.ts';
import type { Resolution } from '../../domain/screening/match.ts';
import { OutboundError } from '../outbound/client.ts';
import type { Result, Toolkit, Toolkits } from './shapes.ts';

/** Each provider type has a toolkit of its own, with ids of its own. */
function toolkitOf(toolkits: Toolkits, { providerType = 'WATCHLIST' }: Result): Toolkit | undefined {
  return own(toolkits, providerType);
}

/** In a case that has just been made, only the group's own rules can have resolved a hit. */
export function autoResolution(
  result: Result,
  toolkits: Toolkits,
): Pick<MatchData, 'status' | 'reason' | 'comments'> {
  const { statusId, resolutionRemark } = result.resolution ?? {};
  const status = toolkitOf(toolkits, result)?.resolutionFields.statuses.find(({ id }) => id === statusId);
  return status?.type === 'FALSE'
    ? { status: 'No Match', reason: 'Auto-Resolved', comments: resolutionRemark }
    : {};
}

/**
 * A decision on a result, in the terms of its toolkit. A reason goes by its exact label, and otherwise as the default
 * for its status. Where the toolkit requires a reason or a remark, there always is one.
 */
export function resolutionOf(
  toolkits: Toolkits,
  result: Result,
  { status, reason, comments }: Resolution,
): object {
  const [type, fallback] = status === 'Match' ? ['POSITIVE', 'Full Match'] : ['FALSE', 'No Match'];
  const toolkit = toolkitOf(toolkits, result);
  const { statuses = [], reasons = [], risks = [] } = toolkit?.resolutionFields ?? {};
  const statusId = statuses.find((each) => each.type === type)?.id;
  if (statusId === undefined)
    throw new OutboundError(
      'NO_STATUS',
      `The group has no resolution toolkit for ${result.providerType ?? 'WATCHLIST'} with a status of the type ${type}.`,
    );
  const rules = own(toolkit?.resolutionRules, statusId);
  const allowed = reasons.filter(({ id }) => !rules?.reasons || rules.reasons.includes(id));
  const usual =
    allowed.find(({ label }) => label === reason) ?? allowed.find(({ label }) => label === fallback);
  const chosen = usual ?? (rules?.reasonRequired ? allowed[0] : undefined);
  const possible = risks.filter(({ id }) => !rules?.risks || rules.risks.includes(id));
  const risk = possible.find(({ label }) => label?.toUpperCase() === 'UNKNOWN') ?? possible[0];
  const needsRemark = rules?.remarkRequired === true || chosen !== usual;
  const ownRemark = `Resolved in Anteroom as ${status}${reason ? `: ${reason}` : '.'}`;
  return {
    resultIds: [result.resultId],
    statusId,
    riskId: risk?.id,
    reasonId: chosen?.id,
    resolutionRemark: comments?.trim() || (needsRemark ? ownRemark : undefined),
  };
}
