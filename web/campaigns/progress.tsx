import { Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip, Status } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import type { Campaign } from './campaign.ts';

/** The API's `Completed` would read as "the gaps are closed", though its journeys may be open or have failed to launch. */
export function CampaignStatus({ status }: Pick<Campaign, 'status'>): ReactNode {
  return status === 'Completed' ? <Chip>Finished launching</Chip> : <Status of={status} />;
}

export function ProgressBar({ campaign }: { campaign: Campaign }): ReactNode {
  const { total, done, open, failed, cancelled, closedMeanwhile } = campaign.progress;
  const parts = [
    { count: done, words: 'done', tone: 'good' },
    { count: closedMeanwhile, words: 'no longer matched', tone: 'quiet' },
    { count: open, words: 'open', tone: 'busy' },
    { count: cancelled, words: 'cancelled or rejected', tone: 'warn' },
    { count: failed, words: 'failed to launch', tone: 'bad' },
  ];
  const summary = [
    `${formatNumber(done)} of ${formatNumber(total)} done`,
    ...parts.slice(1).flatMap(({ count, words }) => (count > 0 ? `${formatNumber(count)} ${words}` : [])),
    ...(campaign.isFindingClients ? ['still finding clients'] : []),
  ];
  return (
    <Stack gap={4}>
      <Progress.Root aria-hidden>
        {parts.map(({ count, tone }) => (
          <Progress.Section key={tone} value={(100 * count) / Math.max(1, total)} color={`var(--${tone})`} />
        ))}
      </Progress.Root>
      <Text size="xs" c="dimmed">
        {summary.join(' · ')}
      </Text>
    </Stack>
  );
}
