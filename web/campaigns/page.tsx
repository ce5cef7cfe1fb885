import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { standingLabels } from '../standing/words.ts';
import { Chip } from '../ui/chip.tsx';
import { formatNumber, inWords } from '../ui/format.ts';
import { Facts, Page, Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { When } from '../ui/time.tsx';
import { CampaignActions } from './actions.tsx';
import {
  BUILT_IN_JOURNEY,
  campaignCrumbs,
  DEFAULT_STANDINGS,
  kindsInWords,
  type Campaign,
} from './campaign.ts';
import { CampaignClients } from './clients.tsx';
import { CampaignStatus, ProgressBar } from './progress.tsx';
import { useRequirementNames } from './use-requirements.ts';

function Counts({ campaign }: { campaign: Campaign }): ReactNode {
  const { progress, status } = campaign;
  const counts: [string, number][] = [
    [status === 'Cancelled' ? 'Not reached' : 'Waiting', progress.waiting],
    ['Journey open', progress.open],
    ['Journey done', progress.done],
    ['Cancelled or rejected', progress.cancelled],
    ['No longer matched', progress.closedMeanwhile],
    ['Failed to launch', progress.failed],
  ];
  return (
    <Section title="Progress">
      <Stack gap="md">
        <ProgressBar campaign={campaign} />
        <Facts columns={3} facts={counts.map(([label, count]) => [label, formatNumber(count)])} />
      </Stack>
    </Section>
  );
}

function Settings({ campaign }: { campaign: Campaign }): ReactNode {
  const { datakeys, riskCategories, standings } = campaign.filter;
  const names = useRequirementNames();
  const chosen = standings.length > 0 ? standings : DEFAULT_STANDINGS;
  return (
    <Section title="Settings">
      <Facts
        columns={3}
        facts={[
          ['Kinds of gap', kindsInWords(campaign)],
          ['Requirements', datakeys.map((each) => names?.get(each) ?? inWords(each)).join(', ') || 'Any'],
          ['Risk categories', riskCategories.join(', ') || 'Any'],
          ['Standings', chosen.map((each) => standingLabels[each]).join(', ')],
          ['Journey', campaign.journeyType ?? BUILT_IN_JOURNEY],
          ['Journeys an hour', formatNumber(campaign.perHour)],
        ]}
      />
    </Section>
  );
}

export default function CampaignPage(): ReactNode {
  const { campaignId = '' } = useParams();
  const can = useCan();
  const read = useGet('/api/v1/campaigns/{campaignId}', { campaignId }, { every: 4_000 });
  return (
    <Loaded read={read}>
      {(campaign) => (
        <Page
          title={campaign.name}
          crumbs={campaignCrumbs}
          chips={
            <>
              <CampaignStatus status={campaign.status} />
              {campaign.automatic && <Chip>Automatic</Chip>}
            </>
          }
          subtitle={
            <>
              Started by <Person id={campaign.createdBy} none="Anteroom" /> on{' '}
              <When at={campaign.createdAt} as="date" />. The counts cover the clients in your access layers.
            </>
          }
          actions={can('CampaignEdit') && <CampaignActions campaign={campaign} />}
        >
          <Counts campaign={campaign} />
          <Settings campaign={campaign} />
          {can('EntityDataAccessAndSearch') && <CampaignClients campaign={campaign} />}
        </Page>
      )}
    </Loaded>
  );
}
