import { Alert, Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { counted } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Failure, Loaded, Loading } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { CompleteTask } from './complete.tsx';
import type { TaskProps } from './journey.ts';

const whileRunning = { every: (data?: { status: string }) => data?.status === 'InProgress' && 700 };

function detail(data: Record<string, unknown> | null, key: string): string | undefined {
  return typeof data?.[key] === 'string' ? data[key] : undefined;
}

function ImportOutcome({ id }: { id: string }): ReactNode {
  return (
    <Loaded read={useGet('/externaldataquery/api/import/{id}', { id }, whileRunning)} lines={1}>
      {({ status, error, parties, warnings }) => {
        if (status === 'InProgress') return <Loading lines={1} />;
        if (status === 'Failed')
          return <Failure title="Nothing was imported" error={new Error(error ?? '')} />;
        return (
          <Alert color={warnings.length > 0 ? 'yellow' : 'green'} title="Imported into the draft" p="sm">
            The import included {counted(parties.length, 'related party', 'related parties')}.
            {warnings.map((warning) => (
              <div key={warning}>{warning}</div>
            ))}
          </Alert>
        );
      }}
    </Loaded>
  );
}

/** Looks the client up at the registers, and brings one result into the draft. */
export default function ExternalDataTask(props: TaskProps): ReactNode {
  const journeyId = props.journey.id;
  const editable = useCan()('ExternalDataEdit') && props.editable;
  const [name, setName] = useState('');
  const [country, setCountry] = useState('');
  const [searchId, setSearchId] = useState<string>();
  const [importId, setImportId] = useState<string>();
  const providers = useGet('/externaldataquery/api/providersconfiguration', editable ? {} : null).data;
  const providerName = (id: string): string | undefined =>
    providers?.providersConfiguration.find((provider) => provider.id === id)?.name;
  const found = useGet(
    '/externaldataquery/api/search/{id}',
    searchId ? { id: searchId } : null,
    whileRunning,
  );
  const results = found.data?.results ?? [];
  const searchCriteria = name.trim()
    ? { legalEntityName: name.trim(), ...(country.trim() && { country: country.trim() }) }
    : undefined;
  const search = useCommand(
    () => api.post('/externaldatacommand/api/search', { data: { journeyId, searchCriteria } }),
    {
      then: ({ id }) => setSearchId(id),
    },
  );
  const bring = useCommand(
    ({ providerId, id }: { providerId: string; id: string }) =>
      api.post('/externaldatacommand/api/import', { data: { journeyId, providerId, externalId: id } }),
    { then: ({ id }) => setImportId(id) },
  );
  return (
    <>
      {editable && (
        <Section title="Look the client up">
          <Stack gap="sm">
            <Group align="flex-end" gap="xs">
              <TextInput
                label="Name"
                placeholder="The name, country and numbers in the draft"
                flex={1}
                value={name}
                onChange={({ target }) => setName(target.value)}
              />
              <TextInput
                label="Country"
                placeholder="Any"
                w={160}
                disabled={!name.trim()}
                value={country}
                onChange={({ target }) => setCountry(target.value)}
              />
              <Button
                variant="default"
                loading={search.isPending || found.data?.status === 'InProgress'}
                onClick={() => search.mutate()}
              >
                Search
              </Button>
            </Group>
            {importId && <ImportOutcome id={importId} />}
            {found.data?.providers.map(({ providerId, error }) => (
              <Failure
                key={providerId}
                title={providerName(providerId)}
                error={error ? new Error(error) : null}
              />
            ))}
            {found.data?.providers.map(({ providerId, total }) => {
              const shown = results.filter((each) => each.providerId === providerId).length;
              return (
                (total ?? 0) > shown && (
                  <Text key={providerId} size="sm" c="dimmed">
                    {providerName(providerId)} found {counted(total ?? 0, 'record')}, and these are the first{' '}
                    {shown}. Give more of the name, or a country.
                  </Text>
                )
              );
            })}
            {searchId && found.data?.status !== 'InProgress' && (
              <Loaded read={found}>
                {({ status }) => (
                  <DataTable
                    rows={results}
                    keyOf={({ providerId, id }) => providerId + id}
                    empty={<Empty title={status === 'Failed' ? 'The search failed' : 'Nothing was found'} />}
                    columns={[
                      {
                        title: 'Name',
                        cell: ({ fullName, notice }) => (
                          <>
                            {fullName}
                            {notice && (
                              <Text size="xs" fw={500}>
                                {notice}
                              </Text>
                            )}
                          </>
                        ),
                      },
                      { title: 'Country', cell: ({ data }) => detail(data, 'country') },
                      {
                        title: 'Registration number',
                        cell: ({ data }) => detail(data, 'registrationNumber'),
                      },
                      { title: 'Source', cell: ({ providerId }) => providerName(providerId) },
                      {
                        title: 'Import',
                        heading: null,
                        align: 'right',
                        cell: (result) => (
                          <Button
                            size="compact-sm"
                            variant="light"
                            disabled={bring.isPending}
                            onClick={() => bring.mutate(result)}
                          >
                            Import
                          </Button>
                        ),
                      },
                    ]}
                  />
                )}
              </Loaded>
            )}
          </Stack>
        </Section>
      )}
      <CompleteTask {...props} />
    </>
  );
}
