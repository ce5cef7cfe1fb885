import { findJourneyHead } from '../../db/journeys.ts';
import { findUser } from '../../db/users.ts';
import { mayActOn } from '../../domain/journeys/assignment.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { invalid } from '../../domain/refusal.ts';
import { callerOfUser } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change } from '../context.ts';

interface Assignee {
  /** A team that the request names. */
  teamId?: string;
  ownerId: string | null;
  /** The team that the task will have. */
  ownerTeamId: string | null;
}

/** A task goes only to a team that exists, and to a person who could work on it. */
export async function requireAssignee(
  change: Change,
  { journey }: LockedJourney,
  { teamId, ownerId, ownerTeamId }: Assignee,
): Promise<void> {
  const { db, caller } = change;
  if (teamId !== undefined && !(await loadCatalog(change)).team.has(teamId)) {
    throw invalid('teamId', 'UNKNOWN_TEAM', `no team has the id ${teamId}.`, teamId);
  }
  if (ownerId === null) return;
  const unfit = (code: string, cause: string): Error => invalid('ownerId', code, cause, ownerId);

  const user = await findUser(db, caller.tenantId, { id: ownerId });
  if (!user) throw unfit('UNKNOWN_USER', `no user has the id ${ownerId}.`);
  if (!user.enabled) throw unfit('USER_DISABLED', 'this user is disabled. Choose another.');
  const owner = await callerOfUser(change, caller.tenantId, ownerId);
  if (!mayActOn(owner, { teamId: ownerTeamId }))
    throw unfit('NOT_IN_TEAM', "this user is not in the task's team. Name a team of theirs in teamId.");
  if (!owner.permissions.has('JourneyAccess') || !(await findJourneyHead(db, owner, journey.id)))
    throw unfit('CANNOT_SEE_JOURNEY', 'this user may not see the journey. Choose another.');
}
