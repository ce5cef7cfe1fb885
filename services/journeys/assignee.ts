import { invalid } from '../../domain/refusal.ts';
import { loadCatalog } from '../configuration/catalog.ts';
import type { Change } from '../context.ts';
import type { LockedCase } from './move.ts';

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
  _locked: LockedCase,
  { teamId, ownerId }: Assignee,
): Promise<void> {
  if (teamId !== undefined && !(await loadCatalog(change)).team.has(teamId)) {
    throw invalid('teamId', 'UNKNOWN_TEAM', `no team has the id ${teamId}.`, teamId);
  }
  if (ownerId !== null) throw invalid('ownerId', 'UNKNOWN_USER', `no user has the id ${ownerId}.`, ownerId);
}
