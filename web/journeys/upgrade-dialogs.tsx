import { Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { usePost } from '../api/hooks.ts';
import type { Input, ResponseSchema } from '../api/types.ts';
import { causesIn } from '../api/problem.ts';
import { Dialog } from '../ui/dialog.tsx';
import { counted } from '../ui/format.ts';
import { Failure, Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import type { Journey } from './journey.ts';
import { upgradeInBrief, UpgradePreview } from './upgrade-preview.tsx';

const UPGRADE = '/api/v1/journeys/{journeyId}/upgrade';
const PAGE = 10;

export type UpgradeFilter = Input<'post', '/api/v1/journey-upgrades'>['data']['filter'];

export function UpgradeDialog({ journey, onClose }: { journey: Journey; onClose: () => void }): ReactNode {
  // The upgrade is refused if the journey has moved since its preview was asked for.
  const [{ id: journeyId, version }] = useState(journey);
  // Once the upgrade has been sent, there may be nothing left to preview.
  const [confirmed, setConfirmed] = useState<ResponseSchema<'JourneyUpgrade'>>();
  const preview = usePost(`${UPGRADE}/preview`, confirmed ? null : { journeyId });
  const upgrade = confirmed ?? preview.data;
  return (
    <Dialog
      title="Upgrade the journey"
      action="Upgrade journey"
      size="lg"
      done="The journey was upgraded."
      disabled={!upgrade || preview.isError || preview.isFetching}
      run={() => {
        setConfirmed(upgrade);
        return api.post(UPGRADE, { journeyId, data: { toVersionNumber: upgrade?.toVersionNumber, version } });
      }}
      onClose={onClose}
    >
      {upgrade && !preview.isError && <UpgradePreview upgrade={upgrade} />}
      <Failure error={preview.error} />
      {preview.isLoading && 'Working out what would change…'}
    </Dialog>
  );
}

export function BulkUpgradeDialog({
  filter,
  onClose,
}: {
  filter: UpgradeFilter;
  onClose: () => void;
}): ReactNode {
  const navigate = useNavigate();
  const [from, setFrom] = useState(0);
  const preview = usePost(
    '/api/v1/journey-upgrades/preview',
    { data: { filter, from, size: PAGE } },
    { keep: true },
  );
  return (
    <Dialog
      title="Upgrade these journeys"
      action="Upgrade journeys"
      size="xl"
      disabled={!preview.data?.total}
      run={() => api.post('/api/v1/journey-upgrades', { data: { filter } })}
      then={({ id }) => navigate(`/journey-upgrades/${id}`)}
      onClose={onClose}
    >
      <Loaded read={preview} lines={4}>
        {({ total, items, hasMore }) => (
          <div aria-busy={preview.isPlaceholderData}>
            <Text size="sm" mb="sm">
              These filters take {counted(total, 'open journey')} with a newer version. One that is refused
              stays as it is, and does not stop the others. An upgrade cannot be undone.
            </Text>
            <DataTable
              rows={items}
              keyOf={({ journeyId }) => journeyId}
              empty="No journey to upgrade"
              columns={[
                { title: 'Client', width: '28%', cell: ({ entityName }) => entityName || 'A client' },
                {
                  title: 'Version',
                  width: 90,
                  cell: ({ upgrade }) =>
                    upgrade && `${upgrade.fromVersionNumber} to ${upgrade.toVersionNumber}`,
                },
                {
                  title: 'What changes',
                  cell: ({ upgrade, error }) =>
                    upgrade ? upgradeInBrief(upgrade) : `Refused: ${causesIn(error ?? '')}`,
                },
              ]}
            />
            <Pager
              onPrevious={from > 0 && (() => setFrom(from - PAGE))}
              onNext={hasMore && (() => setFrom(from + PAGE))}
            />
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
