import {
  Button,
  Checkbox,
  Group,
  Input,
  SegmentedControl,
  Select,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet, usePost } from '../api/hooks.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { PolicyForm } from '../forms/policy-form.tsx';
import { useForm } from '../forms/use-form.ts';
import { only, own, single, textOf, type Properties } from '../forms/values.ts';
import { useFilters } from '../ui/address.ts';
import { Page, Section } from '../ui/page.tsx';
import { Failure, Loaded } from '../ui/states.tsx';
import { clientCrumbs, entityTypes, type EntityType } from './client.tsx';
import { Duplicates } from './duplicates.tsx';
import { launch } from './launch.tsx';
import { useNewLayers } from './layers.tsx';

const DUPLICATES = '/entitydataquery/api/entity/searchforduplicates';
const nameDatakeys = ['legalEntityName', 'firstName', 'lastName'];

const isNamed = (values: Properties): boolean => nameDatakeys.some((key) => textOf(own(values, key)).trim());

interface Props {
  type: EntityType;
  categories: string[];
  journeyTypes: string[];
}

function RequestForm({ type, categories, journeyTypes }: Props): ReactNode {
  const navigate = useNavigate();
  const [, change] = useFilters();
  const { formatFault, definitionOf } = useDictionary();
  const form = useForm(`new-client:${type}`, { kind: 'entity', entityType: type, categories });
  const [accessLayers, layerInputs] = useNewLayers();
  const [journeyType, setJourneyType] = useState(
    journeyTypes.find((each) => /on-?board/i.test(each)) ?? journeyTypes[0] ?? null,
  );
  const [identifier, setIdentifier] = useState('');
  /** The look-alikes that the person has said are someone else. */
  const [dismissed, setDismissed] = useState<string[]>([]);

  const identifiers = type === 'Individual' ? [] : ['registrationNumber', 'lei'].filter(definitionOf);
  const properties = {
    ...Object.fromEntries(identifiers.map((datakey) => [datakey, single(identifier)])),
    ...form.values,
  };
  const sought = {
    type,
    properties: only(properties, (key) => textOf(own(properties, key)) !== ''),
    pager: { size: 8 },
  };
  const [settled] = useDebouncedValue(isNamed(form.values) || identifier ? JSON.stringify(sought) : '', 250);
  const check = usePost(DUPLICATES, settled ? { data: JSON.parse(settled) as typeof sought } : null, {
    keep: true,
  });
  const alike = check.data?.map(({ id }) => id) ?? [];

  const create = async (values: Properties): Promise<{ id: string }> => {
    if (!isNamed(values)) throw new Error('Enter the client’s name.');
    // What is shown may lag behind the typing, or have failed.
    const found = await api.post(DUPLICATES, { data: sought });
    if (found.some(({ id }) => !dismissed.includes(id)))
      throw new Error('This client may exist already. Look at the duplicate check first.');
    return api.post('/entitydatacommand/api/v2/entity', {
      data: { type, targetEntity: 'Client', properties: values, accessLayers },
    });
  };
  const request = useCommand(
    async () => {
      const { id = '' } = (await form.save(create)) ?? {};
      // The client exists by now, and sending the form again would make a second.
      return launch(id, journeyType ?? '').catch((error: unknown) => {
        const title = 'The client was created, but its journey did not start';
        notifications.show({ title, message: (error as Error).message, color: 'red', autoClose: false });
        return `/clients/${id}`;
      });
    },
    { inline: true, then: (address) => navigate(address) },
  );

  return (
    <div className="with-aside">
      <Section title="Client">
        <Stack gap="md">
          <div className="field-grid">
            <Input.Wrapper label="Type" labelElement="div">
              <SegmentedControl
                fullWidth
                aria-label="Type"
                data={entityTypes}
                value={type}
                onChange={(value) => change({ type: value })}
              />
            </Input.Wrapper>
            <Select
              label="Journey"
              allowDeselect={false}
              data={journeyTypes}
              value={journeyType}
              onChange={setJourneyType}
            />
            {layerInputs}
          </div>
          <PolicyForm form={form} />
          <Failure error={request.error} formatFault={formatFault} />
          <Group justify="flex-end" gap="xs">
            {form.isDirty && (
              <Button variant="subtle" onClick={() => form.discard()}>
                Clear the form
              </Button>
            )}
            <Button loading={request.isPending} disabled={!journeyType} onClick={() => request.mutate()}>
              Create and start
            </Button>
          </Group>
        </Stack>
      </Section>
      <Section title="Duplicate check">
        <Stack gap="md" aria-live="polite">
          {identifiers.length > 0 && (
            <TextInput
              label="Registration number or LEI"
              description="Used for this check only."
              maxLength={100}
              value={identifier}
              onChange={({ target }) => setIdentifier(target.value)}
            />
          )}
          {settled ? (
            <Loaded read={check} lines={2}>
              {(found) =>
                found.length > 0 ? (
                  <Duplicates found={found} />
                ) : (
                  check.isSuccess && (
                    <Text size="sm">No similar records were found among those that you can access.</Text>
                  )
                )
              }
            </Loaded>
          ) : (
            <Text size="sm" c="dimmed">
              Possible duplicates appear here as you type.
            </Text>
          )}
          {alike.length > 0 && (
            <Checkbox
              label="None of these is this client"
              checked={alike.every((id) => dismissed.includes(id))}
              onChange={({ target }) => setDismissed(target.checked ? [...dismissed, ...alike] : [])}
            />
          )}
        </Stack>
      </Section>
    </div>
  );
}

export default function NewRequest(): ReactNode {
  const [filters] = useFilters();
  const type = entityTypes.find((each) => each === filters.type) ?? 'Company';
  const fields = useGet('/api/v1/fields', { kind: 'policy' }, { cached: true });
  const types = useGet('/api/v1/journey-types', {}, { cached: true });
  // The form shows the requirement categories that contain the name fields.
  const named = fields.data?.filter(({ datakey }) => nameDatakeys.includes(datakey)) ?? [];
  const categories = [...new Set(named.flatMap(({ category }) => category ?? []))];
  return (
    <Page
      title="New request"
      crumbs={clientCrumbs}
      subtitle="A name is enough to start. The journey asks for whatever is still missing."
    >
      <Loaded read={fields}>
        {() => (
          <Loaded read={types}>
            {(all) => (
              <RequestForm
                key={type}
                type={type}
                categories={categories}
                journeyTypes={all.map((each) => each.journeyType)}
              />
            )}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}
