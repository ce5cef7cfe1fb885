import { Anchor, Radio, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';

/** Returns the address to open next: the journey's page, or the list if several journeys were launched. */
export async function launch(entityId: string, journeyType: string): Promise<string> {
  const launched = await api.post('/journeycommand/api/journey-instance/launch-journey', {
    // A double click, or a second tab, must not open a second journey.
    data: { entityId, journeyType, unlessOpen: true },
  });
  // The journey has been launched even if this read fails.
  const read = await api
    .get('/journeyquery/api/journey-instance/launch-journey/{businessProcessId}', launched)
    .catch(() => undefined);
  const [first, second] = read?.items ?? [];
  return first && !second ? `/journeys/${first.journeyId}` : `/clients/${entityId}/journeys`;
}

export function LaunchDialog({ entityId, onClose }: { entityId: string; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [type, setType] = useState('');
  const types = useGet('/api/v1/journey-types', { entityId });
  const open = useGet('/api/v1/journeys', { entityId, status: 'Open' }).data?.items ?? [];
  return (
    <Dialog
      title="Start a journey"
      action="Start"
      disabled={type === ''}
      run={() => launch(entityId, type)}
      then={(address) => navigate(address)}
      onClose={onClose}
    >
      <Loaded read={types}>
        {(all) => (
          <Radio.Group aria-label="Journey" value={type} onChange={setType}>
            <Stack gap="sm">
              {all.length === 0 && <Text size="sm">No published journey applies to this client.</Text>}
              {all.map(({ journeyType, blockedBy }) => {
                const blocks = blockedBy.map(({ name, description }) => `Blocked: ${description || name}`);
                const running = open.find((journey) => journey.journeyType === journeyType);
                const note = running && (
                  <>
                    A journey of this type is already open.{' '}
                    <Anchor component={Link} to={`/journeys/${running.id}`} inherit underline="always">
                      Go to it
                    </Anchor>
                  </>
                );
                return (
                  <Radio
                    key={journeyType}
                    value={journeyType}
                    label={journeyType}
                    disabled={blocks.length > 0 || running !== undefined}
                    description={note ?? blocks.join(' ')}
                  />
                );
              })}
            </Stack>
          </Radio.Group>
        )}
      </Loaded>
    </Dialog>
  );
}
