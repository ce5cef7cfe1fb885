import { Button, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { NumberField } from '../configuration/inputs.tsx';
import { Dialog, DialogButton } from '../ui/dialog.tsx';
import { MOST_PER_HOUR, type Campaign } from './campaign.ts';

interface DialogProps {
  campaign: Campaign;
  onClose: () => void;
}

function ResumeDialog({ campaign, onClose }: DialogProps): ReactNode {
  const [perHour, setPerHour] = useState<number | undefined>(campaign.perHour);
  // Sending a pace makes the next launch due at once, so an unchanged one is left out.
  const data = { perHour: perHour === campaign.perHour ? undefined : perHour };
  return (
    <Dialog
      title="Resume the campaign"
      action="Resume"
      done="The campaign was resumed."
      run={() => api.post('/api/v1/campaigns/{campaignId}/resume', { campaignId: campaign.id, data })}
      onClose={onClose}
    >
      <NumberField
        label="Journeys an hour"
        required
        whole
        min={1}
        max={MOST_PER_HOUR}
        value={perHour}
        onChange={setPerHour}
      />
    </Dialog>
  );
}

function CancelDialog({ campaign, onClose }: DialogProps): ReactNode {
  return (
    <Dialog
      title="Cancel the campaign"
      action="Cancel the campaign"
      danger
      done="The campaign was cancelled."
      run={() => api.post('/api/v1/campaigns/{campaignId}/cancel', { campaignId: campaign.id })}
      onClose={onClose}
    >
      <Text size="sm">
        It launches no more journeys, and cannot be resumed. The journeys that are open stay open.
      </Text>
    </Dialog>
  );
}

export function CampaignActions({ campaign }: { campaign: Campaign }): ReactNode {
  const { id: campaignId, status, progress } = campaign;
  const pause = useCommand(() => api.post('/api/v1/campaigns/{campaignId}/pause', { campaignId }), {
    done: 'The campaign was paused.',
  });
  const retry = useCommand(() => api.post('/api/v1/campaigns/{campaignId}/retry', { campaignId }), {
    done: 'The failed launches will be tried again.',
  });
  return (
    <>
      {progress.failed > 0 && (status === 'Running' || status === 'Completed') && (
        <Button variant="default" loading={retry.isPending} onClick={() => retry.mutate()}>
          Retry failed launches
        </Button>
      )}
      {status === 'Running' && (
        <Button variant="default" loading={pause.isPending} onClick={() => pause.mutate()}>
          Pause
        </Button>
      )}
      {status === 'Paused' && (
        <DialogButton
          label="Resume"
          variant="filled"
          dialog={(onClose) => <ResumeDialog {...{ campaign, onClose }} />}
        />
      )}
      {(status === 'Running' || status === 'Paused') && (
        <DialogButton label="Cancel" dialog={(onClose) => <CancelDialog {...{ campaign, onClose }} />} />
      )}
    </>
  );
}
