import { Alert, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCan } from '../session/session.ts';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { counted } from '../ui/format.ts';
import { providerName } from './batches.ts';

interface NoticeProps {
  title: string;
  /** The label of the button that opens the dialog. */
  label: string;
  dialog: (onClose: () => void) => ReactNode;
  children: string;
}

/** A gap in coverage that someone who configures screening can close. */
function Notice({ title, label, dialog, children }: NoticeProps): ReactNode {
  const mayAct = useCan()('ScreeningConfigurationEdit');
  return (
    <Alert color="yellow" title={title} p="sm">
      <Group justify="space-between" gap="xs">
        {children} {!mayAct && 'Ask someone who may change the screening set-up.'}
        {mayAct && <DialogButton size="xs" {...{ label, dialog }} />}
      </Group>
    </Alert>
  );
}

interface SearchesProps {
  providerId: string;
  searches: number;
  onStarted: () => void;
}

export function UnconfirmedSearches({ providerId, searches, onStarted }: SearchesProps): ReactNode {
  const [name, amount] = [providerName(providerId), counted(searches, 'paid search', 'paid searches')];
  return (
    <Notice
      title={`${amount} at ${name} ${searches === 1 ? 'needs' : 'need'} confirmation`}
      label="Confirm searches"
      dialog={(onClose) => (
        <Dialog
          title={`Confirm searches at ${name}`}
          action={`Start ${amount}`}
          run={() => api.post('/api/v1/screening/coverage/confirm', { data: { providerId, searches } })}
          done="The searches are confirmed."
          then={onStarted}
          onClose={onClose}
        >
          <Text size="sm">
            Anteroom will make {amount} at {name}, which charges your firm under its contract. If more are
            waiting by the time you confirm, none is made, and you see the new number.
          </Text>
        </Dialog>
      )}
    >
      The parties are not covered until someone confirms that number.
    </Notice>
  );
}

export function MonitoringOff({ count, onStarted }: { count: number; onStarted: () => void }): ReactNode {
  if (count === 0) return null;
  return (
    <Notice
      title={`Monitoring is off for ${counted(count, 'party', 'parties')}`}
      label="Screen imported clients"
      dialog={(onClose) => (
        <Dialog
          title="Screen imported clients"
          action="Start the run"
          run={() => api.post('/api/v1/screening/ongoing-runs', { includePostponed: true })}
          done="A run has begun."
          then={onStarted}
          onClose={onClose}
        >
          <Text size="sm">
            This run screens every client that was imported without screening, with its related parties, and
            monitors them from then on. A client with a match gets a review. An outside provider may charge
            for each search.
          </Text>
          <Text size="sm">Monitoring that someone has switched off stays off.</Text>
        </Dialog>
      )}
    >
      Clients that were imported without screening stay unscreened until someone starts a run for them.
    </Notice>
  );
}
