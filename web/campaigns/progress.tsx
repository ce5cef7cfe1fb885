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
    { count: done, words: 'done', colour: 'var(--good)' },
    { count: closedMeanwhile, words: 'no longer matched', colour: 'var(--quiet)' },
    // Pale, so that a bar of open journeys does not look finished.
    { count: open, words: 'open', colour: 'brand.2' },
    { count: cancelled, words: 'cancelled or rejected', colour: 'var(--warn)' },
    { count: failed, words: 'failed to launch', colour: 'var(--bad)' },
  ];
  const summary = [
    `${formatNumber(done)} of ${formatNumber(total)} done`,
    ...parts.slice(1).flatMap(({ count, words }) => (count > 0 ? `${formatNumber(count)} ${words}` : [])),
    ...(campaign.isFindingClients ? ['still finding clients'] : []),
  ];
  return (
    <Stack gap={4}>
      <Progress.Root aria-hidden>
        {parts.map(({ count, colour }) => (
          <Progress.Section key={colour} value={(100 * count) / Math.max(1, total)} color={colour} />
        ))}
      </Progress.Root>
      <Text size="xs" c="dimmed">
        {summary.join(' · ')}
      </Text>
    </Stack>
  );
}
