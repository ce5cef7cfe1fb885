import { Button, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { groupBy } from '../../domain/collections.ts';
import { api } from '../api/client.ts';
import { useCommand, usePost } from '../api/hooks.ts';
import { causesIn } from '../api/problem.ts';
import type { ResponseSchema } from '../api/types.ts';
import { Aside, inRow, RowActions } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Status } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';

type IngressEvent = ResponseSchema<'IngressEvent'>;

/** The API gives no more than this for a period. */
const MOST = 1_000;

function Outcome({ event: { status, entities } }: { event: IngressEvent }): ReactNode {
  const seesClients = useCan()('EntityDataAccessAndSearch');
  if (status.status === 'Failed') return causesIn(status.statusDetails ?? '');
  const [only] = entities;
  if (!only) return '–';
  const words = [...groupBy(entities, ({ action }) => action)]
    .map(
      ([action, made]) =>
        `${counted(new Set(made.map(({ entityId }) => entityId)).size, 'record')} ${action.toLowerCase()}`,
    )
    .join(', ');
  const isOne = entities.every(({ entityId }) => entityId === only.entityId);
  return isOne && seesClients ? <TextLink to={`/clients/${only.entityId}`}>{words}</TextLink> : words;
}

function instantOf(day: string | undefined, time: string): string | undefined {
  const instant = new Date(`${day ?? ''}T${time}`);
  return Number.isNaN(instant.getTime()) ? undefined : instant.toISOString();
}

export function Events(): ReactNode {
  const can = useCan();
  const maySend = can('EventIngressSend');
  const [filters, setFilters] = useFilters();
  const page = usePage();
  const read = usePost(
    '/eventingress/v1/events-by-filter',
    {
      bare: {
        startDate: instantOf(filters.from, '00:00:00'),
        endDate: instantOf(filters.to, '23:59:59.999'),
      },
    },
    { every: (events) => (events?.some(({ status }) => status.status === 'Processing') ? 1_500 : 15_000) },
  );
  const retry = useCommand(
    (eventId: string) => api.post('/api/v1/ingress/events/{eventId}/retry', { eventId }),
    { done: 'The event is being processed again.' },
  );
  const day = (name: string, label: string): ReactNode => (
    <TextInput
      type="date"
      aria-label={label}
      leftSection={<Aside>{label}</Aside>}
      leftSectionWidth={46}
      defaultValue={filters[name]}
      onChange={({ target }) => setFilters({ [name]: target.value, page: null })}
    />
  );
  return (
    <Section title="Incoming events" flush>
      <FilterBar>
        <Filter
          name="status"
          label="Status"
          all="Any status"
          options={['Processing', 'Processed', 'Failed']}
        />
        {day('from', 'From')}
        {day('to', 'To')}
        <Aside>
          {read.data?.length === MOST &&
            'Only the latest 1,000 events are searched. Narrow the dates to see earlier ones.'}
        </Aside>
        <Aside>
          {!can('SecurityAdministrator') &&
            'Only your own events are listed. A security administrator sees all.'}
        </Aside>
      </FilterBar>
      <Loaded read={read}>
        {(events) => {
          const found = events.filter(({ status }) => !filters.status || status.status === filters.status);
          const rows = found.slice(page.from, page.from + page.size);
          return (
            <>
              <DataTable
                rows={rows}
                keyOf={({ eventId }) => eventId}
                empty={
                  <Empty title="No events to show">
                    Other systems send events to create or change records, and to launch journeys.
                  </Empty>
                }
                columns={[
                  { title: 'Received', cell: ({ timeStamp }) => <When at={timeStamp} /> },
                  {
                    title: 'Type',
                    cell: ({ eventType, eventSubtype }) => (
                      <>
                        {eventType}
                        <Aside>{eventSubtype}</Aside>
                      </>
                    ),
                  },
                  { title: 'Source', cell: ({ source }) => source },
                  { title: 'Status', cell: ({ status }) => <Status of={status.status} /> },
                  {
                    title: 'Outcome',
                    width: '32%',
                    cell: (event) => (
                      <>
                        <Outcome event={event} />
                        <Aside>{event.status.status !== 'Failed' && event.status.statusDetails}</Aside>
                      </>
                    ),
                  },
                  maySend && {
                    title: 'Actions',
                    heading: null,
                    cell: ({ eventId, status }) => (
                      <RowActions>
                        {status.status === 'Failed' && (
                          <Button {...inRow} disabled={retry.isPending} onClick={() => retry.mutate(eventId)}>
                            Send again
                          </Button>
                        )}
                      </RowActions>
                    ),
                  },
                ]}
              />
              <Pages
                page={page}
                shown={rows.length}
                total={found.length}
                hasMore={page.from + page.size < found.length}
              />
            </>
          );
        }}
      </Loaded>
    </Section>
  );
}
