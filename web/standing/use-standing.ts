import { useGet, type Read } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { useCan } from '../session/session.ts';

export type ClientStanding = Answer<'get', '/api/v1/entities/{entityId}/standing'>;
export type Gap = ClientStanding['gaps' | 'warnings'][number];
type Book = Answer<'get', '/api/v1/dashboard/standing'>;

export function useStanding(entityId: string): Read<ClientStanding> {
  const mayRead = useCan()('EntityDataAccessAndSearch');
  return useGet('/api/v1/entities/{entityId}/standing', mayRead ? { entityId } : null, { every: 30_000 });
}

/** The counts of the whole book. They are read more often while they are catching up. */
export function useBook(): Read<Book> {
  const mayRead = useCan()('EntityDataAccessAndSearch');
  return useGet('/api/v1/dashboard/standing', mayRead ? {} : null, {
    every: (book) => (book?.upToDate === false ? 5_000 : 60_000),
  });
}

/** An entity that is only a related party is not expected to be onboarded, and has no file of its own to judge. */
export function isOnlyRelatedParty(role: string | null | undefined, standing?: string | null): boolean {
  return role === 'Related Party' && (standing ?? 'NotOnboarded') === 'NotOnboarded';
}
