import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { WaitingRequests } from '../change-requests/waiting-requests.tsx';
import { RecordData } from '../forms/value.tsx';
import { useCan } from '../session/session.ts';
import { Gaps } from '../standing/gaps.tsx';
import { Restrictions } from '../standing/restrictions.tsx';
import { Chip } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';
import type { Entity } from './client.tsx';

function OpenJourneys({ entityId }: { entityId: string }): ReactNode {
  const read = useGet('/api/v1/journeys', { entityId, status: 'Open' });
  if (read.data?.items.length === 0) return null;
  return (
    <Section title="Open journeys">
      <Loaded read={read} lines={1}>
        {({ items }) => (
          <Stack gap="xs" fz="sm">
            {items.map(({ id, journeyType, tasks, status }) => (
              <div key={id}>
                <TextLink to={`/journeys/${id}`}>{journeyType}</TextLink>
                <Text size="xs" c="dimmed">
                  {status === 'Paused' ? 'Paused' : tasks.length > 0 && `Waiting for ${tasks.join(', ')}`}
                </Text>
              </div>
            ))}
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}

function RecordAndJourneys({ entity }: { entity: Entity }): ReactNode {
  const { id: entityId, version, accessLayers, alternateId, inScopeJurisdictions } = entity;
  const can = useCan();
  const reviews = useGet(
    '/reviewquery/api/review/{entityId}/pending-reviews',
    can('ReviewAccess') ? { entityId } : null,
  );
  const [nextReview] = reviews.data?.map(({ calculatedDate }) => calculatedDate).sort() ?? [];
  return (
    <div className="with-aside">
      <Section
        title={version > 0 ? 'Verified data' : 'Data'}
        chips={version === 0 && <Chip tone="warn">Not verified yet</Chip>}
      >
        <RecordData properties={entity.properties} />
      </Section>
      <Stack gap="md">
        {can('JourneyAccess') && <OpenJourneys entityId={entityId} />}
        <Section title="Record">
          <Facts
            columns={2}
            facts={[
              ['Version', version],
              ['Added', <When key="added" at={entity.created} as="date" />],
              reviews.isSuccess && ['Next review due', <When key="review" at={nextReview} as="date" />],
              ['Policies', inScopeJurisdictions.map(({ jurisdiction }) => jurisdiction).join(', ')],
              ['Access layers', [...accessLayers.geographic, ...accessLayers.businessRelated].join(', ')],
              Boolean(alternateId) && ['Your reference', alternateId],
            ]}
          />
        </Section>
      </Stack>
    </div>
  );
}

export function Overview({ entity }: { entity: Entity }): ReactNode {
  return (
    <Stack gap="md">
      <Gaps entityId={entity.id} role={entity.role.name} />
      <Restrictions entityId={entity.id} />
      <WaitingRequests entityId={entity.id} />
      <RecordAndJourneys entity={entity} />
    </Stack>
  );
}
