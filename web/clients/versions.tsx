import { Checkbox, Select, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { changesBetween, ChangeTable } from '../forms/changes.tsx';
import { single, type Properties } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import type { Entity } from './client.tsx';
import { JourneyLink } from './journey-link.tsx';

const VERSION = '/entitydataquery/api/entity/{entityId}/version/{entityVersion}';

function valuesOf({ properties, risk }: Entity): Properties {
  return { ...properties, ...(risk.riskCategory && { riskCategory: single(risk.riskCategory) }) };
}

function Comparison({ entity: { id: entityId, version: latest } }: { entity: Entity }): ReactNode {
  const [filters, change] = useFilters();
  const numbers = Array.from({ length: latest + 1 }, (_, back) => String(latest - back));
  const to = Number(numbers.find((each) => each === filters.to) ?? latest);
  const from = Number(numbers.find((each) => each === filters.from) ?? Math.max(0, to - 1));
  const left = useGet(VERSION, { entityId, entityVersion: from });
  const right = useGet(VERSION, { entityId, entityVersion: to });
  const alsoSame = filters.fields === 'all';
  const picker = (name: 'from' | 'to', label: string, value: number): ReactNode => (
    <Select
      aria-label={label}
      size="xs"
      w={120}
      limit={200}
      searchable={latest >= 200}
      allowDeselect={false}
      data={numbers.map((each) => ({ value: each, label: `Version ${each}` }))}
      value={String(value)}
      onChange={(chosen) => change({ from: String(from), to: String(to), [name]: chosen })}
    />
  );
  const actions = (
    <>
      <Checkbox
        size="xs"
        mr="xs"
        label="Show unchanged fields"
        checked={alsoSame}
        onChange={({ target }) => change({ fields: target.checked ? 'all' : null })}
      />
      {picker('from', 'Version on the left', from)}
      {picker('to', 'Version on the right', to)}
    </>
  );
  return (
    <Section title="Side by side" actions={actions} flush>
      <Loaded read={left}>
        {(before) => (
          <Loaded read={right}>
            {(after) => (
              <ChangeTable
                changes={changesBetween(valuesOf(before), valuesOf(after), { alsoSame })}
                headings={[`Version ${from}`, `Version ${to}`]}
                empty="These versions have the same data"
              />
            )}
          </Loaded>
        )}
      </Loaded>
    </Section>
  );
}

export function Versions({ entity }: { entity: Entity }): ReactNode {
  const can = useCan();
  const [, change] = useFilters();
  const page = usePage(10);
  const read = useGet('/api/v1/entities/{entityId}/versions', {
    entityId: entity.id,
    sortOrder: 'Descending',
    ...page,
  });
  return (
    <Stack gap="md">
      <Section title="Versions" flush>
        <Loaded read={read} lines={2}>
          {({ items, totalItems }) => (
            <>
              <DataTable
                rows={items}
                keyOf={({ version }) => version}
                onOpen={({ version }) => change({ from: null, to: String(version) })}
                columns={[
                  { title: 'Version', cell: ({ version }) => (version > 0 ? version : '0, as created') },
                  { title: 'When', cell: ({ date }) => <When at={date} /> },
                  {
                    title: 'By',
                    cell: ({ journeyId, userId, clientId }) =>
                      journeyId && can('JourneyAccess') ? (
                        <JourneyLink entityId={entity.id} journeyId={journeyId} />
                      ) : (
                        <Person id={userId ?? clientId} />
                      ),
                  },
                ]}
              />
              {totalItems > page.size && (
                <Pages
                  page={page}
                  shown={items.length}
                  total={totalItems}
                  hasMore={page.from + page.size < totalItems}
                />
              )}
            </>
          )}
        </Loaded>
      </Section>
      {entity.version > 0 && <Comparison entity={entity} />}
    </Stack>
  );
}
