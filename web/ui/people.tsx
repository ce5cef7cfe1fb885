import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';

type Directory = Pick<
  Answer<'get', '/authorizationquery/api/reference-data'>,
  'users' | 'teams' | 'accessLayers'
>;

const nobody: Directory = { users: [], teams: [], accessLayers: [] };

export function useDirectory(): Directory {
  return useGet('/authorizationquery/api/reference-data', {}, { cached: true }).data ?? nobody;
}

/** Who did something. An id that is no user's is an API client's, or that of a user who was deleted. */
export function Person({ id, none = '–' }: { id: string | null | undefined; none?: string }): ReactNode {
  const directory = useDirectory();
  if (!id) return none;
  return (
    directory.users.find((user) => user.id === id)?.label ?? (directory === nobody ? '…' : 'Integration')
  );
}

export function TeamName({ id, none = '–' }: { id: string | null | undefined; none?: string }): ReactNode {
  const directory = useDirectory();
  if (!id) return none;
  return (
    directory.teams.find((team) => team.id === id)?.name ?? (directory === nobody ? '…' : 'A deleted team')
  );
}
