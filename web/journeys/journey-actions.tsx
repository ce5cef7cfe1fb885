import { Button, TextInput } from '@mantine/core';
import { ExternalLink } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { isOpen, type Journey } from './journey.ts';
import { PauseButton } from './pause.tsx';
import { UpgradeDialog } from './upgrade-dialogs.tsx';
import { useNewerVersion } from './version.tsx';

const JOURNEY = '/journeycommand/api/journey-instance/{journeyId}';

function CancelDialog({ journeyId, onClose }: { journeyId: string; onClose: () => void }): ReactNode {
  const [cancellationReason, setReason] = useState('');
  return (
    <CommentDialog
      title="Cancel the journey"
      action="Cancel journey"
      danger
      run={(comments) => api.put(`${JOURNEY}/abort`, { journeyId, data: { cancellationReason, comments } })}
      onClose={onClose}
    >
      The journey’s draft is rejected, and the verified record stays as it is. This cannot be undone.
      <TextInput
        label="Reason"
        required
        data-autofocus
        value={cancellationReason}
        onChange={({ target }) => setReason(target.value)}
      />
    </CommentDialog>
  );
}

export function JourneyActions({ journey }: { journey: Journey }): ReactNode {
  const { id: journeyId } = journey;
  const can = useCan();
  const newer = useNewerVersion(journey);
  const url = useGet('/api/v1/journeys/{journeyId}/workflow', { journeyId }, { cached: true }).data?.url;
  return (
    <>
      {url && (
        <Button
          component="a"
          href={url}
          target="_blank"
          rel="noreferrer"
          variant="subtle"
          rightSection={<ExternalLink size={14} />}
        >
          Workflow
        </Button>
      )}
      {newer && can('JourneyUpgrade') && (
        <DialogButton
          label="Upgrade"
          dialog={(onClose) => <UpgradeDialog journey={journey} onClose={onClose} />}
        />
      )}
      <PauseButton
        what="journey"
        step={journey}
        pause={(data) => api.put(`${JOURNEY}/pause`, { journeyId, data })}
        resume={() => api.put(`${JOURNEY}/unpause`, { journeyId })}
      />
      {isOpen(journey) && can('JourneyCancel') && (
        <DialogButton
          label="Cancel journey"
          dialog={(onClose) => <CancelDialog journeyId={journeyId} onClose={onClose} />}
        />
      )}
    </>
  );
}
