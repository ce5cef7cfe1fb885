import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';

const SWITCH = '/screeningcommand/api/v2/entity/ongoingscreening';

function SwitchOff({ entities }: { entities: string[] }): ReactNode {
  const switchOff = (reason: string): Promise<void> =>
    sendChange('Monitoring is switched off.', 'put', SWITCH, { data: { enable: false, entities, reason } });
  return (
    <DialogButton
      label="Switch off"
      size="xs"
      dialog={(onClose) => (
        <CommentDialog
          title="Switch off monitoring"
          action="Switch off"
          label="Reason"
          required
          danger
          run={switchOff}
          onClose={onClose}
        >
          A new listing of this party will raise no alert until someone switches monitoring on again.
        </CommentDialog>
      )}
    />
  );
}

function SwitchOn({ entities }: { entities: string[] }): ReactNode {
  const switchOn = useCommand(() => api.put(SWITCH, { data: { enable: true, entities } }), {
    done: 'Monitoring begins with a new search.',
  });
  return (
    <Button size="xs" variant="default" loading={switchOn.isPending} onClick={() => switchOn.mutate()}>
      Switch on
    </Button>
  );
}

/** Tells of the switch alone. Whether the searches succeed is for the coverage report to say. */
export function MonitoringSwitch({ entityId }: { entityId: string }): ReactNode {
  const mayEdit = useCan()('ScreeningEdit');
  const { data, error } = useGet('/api/v1/entities/{entityId}/screening', { entityId }, { every: 5_000 });
  if (error) return <Chip tone="bad">Monitoring is unknown</Chip>;
  if (!data) return null;
  const isOn = data.ongoingScreeningProviders.some((each) => each.ongoingScreeningEnabled);
  const Switch = isOn ? SwitchOff : SwitchOn;
  return (
    <>
      <Chip tone={isOn ? 'busy' : 'warn'}>{isOn ? 'Monitoring is switched on' : 'Not monitored'}</Chip>
      {mayEdit && <Switch entities={[entityId]} />}
    </>
  );
}
