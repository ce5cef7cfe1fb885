import { Button, Group, Select, SimpleGrid, Stack, Switch, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../../api/client.ts';
import { useCommand, useGet } from '../../api/hooks.ts';
import type { Answer, Input } from '../../api/types.ts';
import { useCan } from '../../session/session.ts';
import { Section } from '../../ui/page.tsx';
import { Failure } from '../../ui/states.tsx';
import { DataTable } from '../../ui/table.tsx';
import type { EntityType } from '../client.tsx';
import { useNewLayers } from '../layers.tsx';
import { Outcome } from './outcome.tsx';

type Layout = Answer<'post', '/api/v1/imports/columns'>;
type Options = Pick<Input<'post', '/api/v1/imports'>, 'journey' | 'dateOrder' | 'decimal'>;

const dateOrders = [
  { value: 'DMY', label: 'Day first: 31/12/2001' },
  { value: 'MDY', label: 'Month first: 12/31/2001' },
  { value: 'YMD', label: 'Year first: 2001/12/31' },
];
const decimals = [
  { value: 'point', label: 'Point: 1,234.50' },
  { value: 'comma', label: 'Comma: 1.234,50' },
];
const identities = ['legalEntityName', 'firstName', 'lastName', 'alternateId'];

/** Two fields with one label are told apart by their datakeys. */
function choicesOf({ fields }: Layout): { value: string; label: string }[] {
  return fields.map(({ datakey, name }) => {
    const isShared = fields.some((other) => other.name === name && other.datakey !== datakey);
    const label = datakey === 'alternateId' ? 'Your reference (unique id)' : (name ?? datakey);
    return { value: datakey, label: isShared ? `${label} (${datakey})` : label };
  });
}

function scrollIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function Mapping({ type, file, layout }: { type: EntityType; file: File; layout: Layout }): ReactNode {
  const navigate = useNavigate();
  const mayLaunch = ['JourneyCreate', 'JourneyAccess'].every(useCan());
  const types = useGet('/api/v1/journey-types', mayLaunch ? {} : null, { cached: true }).data ?? [];
  const [columns, setColumns] = useState(layout.columns);
  const [options, setOptions] = useState<Options>({});
  const [screen, setScreen] = useState(true);
  const [layers, layerInputs] = useNewLayers();
  const map = columns.map(({ column, datakey }) => `${column}=${datakey ?? ''}`);
  const request = { type, map, screen, ...options, ...layers };
  const start = useCommand(
    async (dryRun: boolean) => ({
      ...(await api.post('/api/v1/imports', { ...request, dryRun, file })),
      asked: JSON.stringify(request),
      dryRun,
    }),
    {
      inline: true,
      then: ({ id, notes, dryRun }) => dryRun || navigate(`/clients/import/${id}`, { state: notes }),
    },
  );
  const checked = start.data?.dryRun && start.data.asked === JSON.stringify(request) && start.data;
  const isIdentified = columns.some(({ datakey }) => identities.includes(datakey ?? ''));
  const choices = choicesOf(layout);

  // Only one column can fill a field, so any other column that was mapped to it is unmapped.
  const fill = (column: string, datakey: string | null): void =>
    setColumns(
      columns.map((each) =>
        each.column === column
          ? { ...each, datakey }
          : { ...each, datakey: each.datakey === datakey ? null : each.datakey },
      ),
    );
  const option = (
    name: keyof Options,
    label: string,
    placeholder: string,
    data: typeof choices,
  ): ReactNode => (
    <Select
      {...{ label, placeholder, data }}
      clearable
      value={options[name] ?? null}
      onChange={(value) => setOptions({ ...options, [name]: value ?? undefined })}
    />
  );
  const button = (label: string, dryRun: boolean): ReactNode => (
    <Button
      variant={dryRun ? 'default' : 'filled'}
      disabled={!isIdentified || start.isPending}
      loading={start.isPending && start.variables === dryRun}
      onClick={() => start.mutate(dryRun)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <Section title="Columns" flush>
        <DataTable
          rows={columns}
          keyOf={({ column }) => column}
          columns={[
            { title: 'Column', width: '24%', cell: ({ column }) => column },
            {
              title: 'First values',
              cell: ({ samples }) => (
                <Text inherit c="dimmed" lineClamp={1}>
                  {samples.join(' · ') || 'Empty'}
                </Text>
              ),
            },
            {
              title: 'Fills the field',
              width: 280,
              cell: ({ column, datakey }) => (
                <Select
                  aria-label={`Field for ${column}`}
                  placeholder="Not imported"
                  size="xs"
                  searchable
                  clearable
                  data={choices}
                  value={datakey}
                  onChange={(value) => fill(column, value)}
                />
              ),
            },
          ]}
        />
      </Section>
      <Section title="Options">
        <Stack gap="md">
          <SimpleGrid cols={3}>
            {mayLaunch &&
              option(
                'journey',
                'Journey for each new client',
                'None',
                types.map(({ journeyType }) => ({ value: journeyType, label: journeyType })),
              )}
            {option('dateOrder', 'Order of dates', 'Detect from the values', dateOrders)}
            {option('decimal', 'Decimal sign', 'Detect from the values', decimals)}
            {layerInputs}
          </SimpleGrid>
          <Switch
            label="Screen the new clients at once"
            description="If you switch this off, you can screen them later from the Coverage tab under Screening."
            size="sm"
            checked={screen}
            onChange={({ target }) => setScreen(target.checked)}
          />
          <Failure error={start.error} title="The file was refused, and no rows were imported" />
          <Group justify="flex-end" gap="xs">
            {!isIdentified && (
              <Text size="sm" c="dimmed" mr="auto">
                Choose the column that holds the name, or your reference.
              </Text>
            )}
            {button('Check first', true)}
            {button('Import', false)}
          </Group>
        </Stack>
      </Section>
      {checked && (
        <Stack key={checked.id} ref={scrollIntoView} gap="md" mih={240}>
          <Outcome importId={checked.id} notes={checked.notes} />
        </Stack>
      )}
    </>
  );
}
