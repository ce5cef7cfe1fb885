import { Button, SimpleGrid, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet, usePost } from '../api/hooks.ts';
import { bind } from '../configuration/edits.ts';
import { ChoiceField, FlagField, NumberField, TextField } from '../configuration/inputs.tsx';
import { faultFormatter } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { CatchingUp } from '../standing/catching-up.tsx';
import { useBook } from '../standing/use-standing.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { counted } from '../ui/format.ts';
import { Page, Section } from '../ui/page.tsx';
import { Failure } from '../ui/states.tsx';
import {
  BUILT_IN_JOURNEY,
  campaignCrumbs,
  DEFAULT_STANDINGS,
  MOST_PER_HOUR,
  type GapFilter,
} from './campaign.ts';
import { FilterFields } from './filter-fields.tsx';

interface Settings {
  name?: string;
  perHour?: number;
  automatic?: boolean;
  journeyType?: string;
}

const formatFault = faultFormatter({
  name: 'Name',
  datakeys: 'Requirements',
  riskCategories: 'Risk categories',
  perHour: 'Journeys an hour',
  journeyType: 'Journey',
  automatic: 'Automatic',
});

export default function NewCampaign(): ReactNode {
  const navigate = useNavigate();
  const [filter, setFilter] = useState<GapFilter>({ kinds: [], standings: DEFAULT_STANDINGS });
  const [settings, setSettings] = useState<Settings>({ perHour: 60 });
  const at = bind({ value: settings, change: (members) => setSettings({ ...settings, ...members }) });
  const { name = '', perHour, automatic } = settings;
  const types = useGet('/api/v1/journey-types', useCan()('JourneyAccess') ? {} : null).data ?? [];

  // With no standing, the API would use its default ones.
  const isFilled = filter.kinds.length > 0 && Boolean(filter.standings?.length);
  const isCatchingUp = useBook().data?.upToDate === false;
  const preview = usePost('/api/v1/campaigns/preview', isFilled ? { data: { filter } } : null, {
    every: isCatchingUp ? 2_000 : 10_000,
  });
  const start = useCommand(
    () => api.post('/api/v1/campaigns', { data: { ...settings, name: name.trim(), filter } }),
    {
      inline: true,
      then: ({ id }) => navigate(`/campaigns/${id}`),
    },
  );

  const forecast = (): string => {
    if (!isFilled) return 'Choose at least one kind of gap and one standing.';
    if (preview.isError) return 'The clients could not be counted.';
    if (!preview.data) return 'Counting the clients…';
    const later = automatic ? ', and any that get such a gap later' : '';
    return `It would take up ${counted(preview.data.clients, 'client')} now${later}.`;
  };
  return (
    <Page title="New campaign" crumbs={campaignCrumbs}>
      <Section title="Which clients">
        <FilterFields value={filter} change={(members) => setFilter({ ...filter, ...members })} />
      </Section>
      <Section title="How it runs">
        <Stack gap="md">
          <TextField label="Name" required {...at('name')} />
          <SimpleGrid cols={2}>
            <ChoiceField
              label="Journey"
              description="Leave empty for the built-in one. An overdue review then gets its own journey."
              placeholder={BUILT_IN_JOURNEY}
              options={types.map(({ journeyType }) => journeyType)}
              {...at('journeyType')}
            />
            <NumberField
              label="Journeys an hour"
              description="The launches are evenly spaced."
              required
              whole
              min={1}
              max={MOST_PER_HOUR}
              {...at('perHour')}
            />
          </SimpleGrid>
          <FlagField
            label="Automatic"
            description="It goes on until you cancel it, and takes up each client that gets such a gap later."
            {...at('automatic')}
          />
        </Stack>
      </Section>
      <ActionBar
        above={
          <>
            <Failure error={preview.error ?? start.error} formatFault={formatFault} />
            {isFilled && <CatchingUp what="this count" />}
          </>
        }
      >
        <Text size="sm" fw={500} mr="auto" role="status" aria-busy={preview.isLoading}>
          {forecast()}
        </Text>
        <Button
          disabled={!preview.isSuccess || name.trim() === '' || !perHour}
          loading={start.isPending}
          onClick={() => start.mutate()}
        >
          Start the campaign
        </Button>
      </ActionBar>
    </Page>
  );
}
