import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { TextLink } from '../ui/links.tsx';

/** One of a client's journeys, by name. Every link on a page shares one request. */
export function JourneyLink({ entityId, journeyId }: { entityId: string; journeyId: string }): ReactNode {
  const { data } = useGet('/journeyquery/api/journey-instance/search', { entityId }, { cached: true });
  const name = data?.find(({ id }) => id === journeyId)?.name;
  return <TextLink to={`/journeys/${journeyId}`}>{name ?? 'A journey'}</TextLink>;
}
