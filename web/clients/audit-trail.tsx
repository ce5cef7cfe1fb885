import { Spoiler, Text } from '@mantine/core';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { isDict } from '../../domain/collections.ts';
import { usePost } from '../api/hooks.ts';
import { useDictionary, type PolicyKind } from '../forms/dictionary.ts';
import { Value } from '../forms/value.tsx';
import { collection, single, type Property, type Row } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Person, TeamName, useDirectory } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { at, sentenceOf, type AuditEvent } from './audit-words.ts';
import { JourneyLink } from './journey-link.tsx';

/** The resources whose events hold values by datakey. */
const policyOf: Record<string, PolicyKind> = {
  Entity: 'policy',
  EntityDraft: 'policy',
  Association: 'policy',
  Materiality: 'policy',
  Product: 'productPolicy',
  Deal: 'dealPolicy',
};

/** Reads a field's stored value from an event. Returns nothing for other values, such as a rating. */
function propertyOf(values: unknown, datakey: string): Property | undefined {
  const value = isDict(values) ? values[datakey] : undefined;
  if (typeof value === 'string') return single(value);
  if (!isDict(value)) return undefined;
  if (isDict(value.rows)) return collection('', value.rows as Record<string, Row>);
  const inner = value.properties;
  if (!isDict(inner)) return undefined;
  return {
    properties: Object.fromEntries(Object.keys(inner).map((key) => [key, propertyOf(inner, key) ?? {}])),
  };
}

function FieldChanges({
  event: { beforeValue, afterValue },
  kind,
}: {
  event: AuditEvent;
  kind: PolicyKind;
}): ReactNode {
  const { labelOf, definitionOf } = useDictionary(kind);
  const changes = Object.keys({ ...(beforeValue as object | null), ...(afterValue as object | null) })
    .map((datakey) => ({
      datakey,
      before: propertyOf(beforeValue, datakey),
      after: propertyOf(afterValue, datakey),
    }))
    .filter(({ before, after }) => before ?? after);
  if (changes.length === 0) return null;
  return (
    <Spoiler
      maxHeight={90}
      showLabel="Show all"
      hideLabel="Show less"
      fz="xs"
      styles={{ control: { fontSize: 'inherit' } }}
    >
      {changes.map(({ datakey, before, after }) => (
        <div key={datakey}>
          <Text span inherit c="dimmed">
            {labelOf(datakey)}:
          </Text>{' '}
          {before && (
            <>
              <Value property={before} definition={definitionOf(datakey)} /> →{' '}
            </>
          )}
          {after ? <Value property={after} definition={definitionOf(datakey)} /> : 'cleared'}
        </div>
      ))}
    </Spoiler>
  );
}

function EventDetails({ event }: { event: AuditEvent }): ReactNode {
  const { eventType, resourceType, afterValue } = event;
  const kind = policyOf[resourceType];
  const remarks = kind
    ? []
    : ['reason', 'message', 'comment', 'comments', 'error'].map((key) => at(afterValue, key));
  const owner = at(afterValue, 'ownerId');
  return (
    <>
      {sentenceOf(event)}
      {eventType === 'journey:taskreassigned' && (
        <> to {owner ? <Person id={owner} /> : <TeamName id={at(afterValue, 'teamId')} none="anyone" />}</>
      )}
      {kind && <FieldChanges event={event} kind={kind} />}
      <Text size="xs" c="dimmed">
        {remarks.filter(Boolean).join(' · ')}
      </Text>
    </>
  );
}

export function AuditTrail({ entityId }: { entityId: string }): ReactNode {
  const can = useCan();
  const [{ by: userId, field: datakey }] = useFilters();
  const page = usePage(50);
  const read = usePost(
    '/auditquery/api/v3/auditevent/resources',
    { data: { ids: [entityId], pager: { ...page, sortOrder: 'Descending' }, filters: { userId, datakey } } },
    { keep: true },
  );
  const users = Object.fromEntries(useDirectory().users.map(({ id, label }) => [id, label]));
  const fields = Object.fromEntries(useDictionary().fields.map((field) => [field.datakey, field.name]));
  return (
    <Section flush>
      <FilterBar>
        <Filter name="by" label="Person" all="By anyone" options={users} width={190} />
        <Filter name="field" label="Field" all="Any field" options={fields} width={220} />
      </FilterBar>
      <Loaded read={read} lines={8}>
        {({ items, totalItems }) => (
          <div aria-busy={read.isPlaceholderData}>
            <DataTable
              rows={items}
              keyOf={({ eventId }) => eventId}
              empty={<Empty icon={History} title="No events match these filters" />}
              columns={[
                { title: 'When', width: 170, cell: ({ date }) => <When at={date} /> },
                {
                  title: 'Who',
                  width: 150,
                  cell: (event) => <Person id={event.userId ?? event.clientId} none="Anteroom" />,
                },
                { title: 'What', cell: (event) => <EventDetails event={event} /> },
                can('JourneyAccess') && {
                  title: 'Journey',
                  width: 160,
                  cell: ({ journeyReferenceId: id }) =>
                    id && <JourneyLink entityId={entityId} journeyId={id} />,
                },
              ]}
            />
            <Pages
              page={page}
              shown={items.length}
              total={totalItems}
              hasMore={page.from + page.size < totalItems}
            />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
