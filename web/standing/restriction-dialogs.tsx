import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { sendChange } from '../change-requests/send-change.ts';
import { faultFormatter } from '../configuration/records.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { RadioChoices } from '../ui/radio-choices.tsx';

interface Props {
  entityId: string;
  onClose: () => void;
}

const RESTRICTED = 'The client is restricted.';
const formatFault = faultFormatter({ reason: 'Reason', until: 'End date' });
const withReason = { label: 'Reason', required: true, formatFault };

export function RestrictDialog({ entityId, onClose }: Props): ReactNode {
  return (
    <CommentDialog
      {...withReason}
      title="Restrict the client"
      action="Restrict"
      danger
      done={RESTRICTED}
      run={(reason) => api.post('/api/v1/entities/{entityId}/restrictions', { entityId, data: { reason } })}
      onClose={onClose}
    >
      <Text size="sm">
        The restriction starts at once, and lifting it takes two people. A restricted client cannot be
        onboarded. Anteroom blocks nothing in your other systems.
      </Text>
    </CommentDialog>
  );
}

export function LiftDialog(props: Props & { restrictionId: string; cause: ReactNode }): ReactNode {
  const { entityId, restrictionId, cause, onClose } = props;
  const [day, setDay] = useState('');
  const lift = (reason: string): Promise<void> =>
    sendChange(
      'The restriction was lifted.',
      'post',
      '/api/v1/entities/{entityId}/restrictions/{restrictionId}/lift',
      {
        ...{ entityId, restrictionId },
        data: { reason, until: day ? `${day}T00:00:00Z` : undefined },
      },
    );
  return (
    <CommentDialog
      {...withReason}
      title="Lift the restriction"
      action="Ask to lift"
      run={lift}
      onClose={onClose}
    >
      <Text size="sm" fw={500}>
        {cause}
      </Text>
      <Text size="sm">The restriction stays in force until a second person approves this.</Text>
      <TextInput
        type="date"
        label="End date"
        description="Optional, as for a licence. The restriction returns at 00:00 UTC on this day, if its cause still holds."
        value={day}
        onChange={({ target }) => setDay(target.value)}
      />
    </CommentDialog>
  );
}

const outcomes = {
  Restrict: { label: 'Restrict', description: 'Restrict the client until two people lift the restriction.' },
  Accept: {
    label: 'Accept',
    description: 'Close the gap. This does not cover a later match, or a stake that reaches 50%.',
  },
};

export function ListedPartyDialog(props: Props & { partyId: string; partyName: string | null }): ReactNode {
  const { entityId, partyId, partyName, onClose } = props;
  const [outcome, setOutcome] = useState<keyof typeof outcomes>();
  const decide = async (reason: string): Promise<unknown> =>
    outcome &&
    api.post('/api/v1/entities/{entityId}/listed-parties/{partyId}/decision', {
      ...{ entityId, partyId },
      data: { outcome, reason },
    });
  return (
    <CommentDialog
      {...withReason}
      title={`Decide on ${partyName || 'a listed party'}`}
      action={outcome ?? 'Decide'}
      danger={outcome === 'Restrict'}
      disabled={!outcome}
      done={outcome === 'Restrict' ? RESTRICTED : 'The party was accepted.'}
      run={decide}
      onClose={onClose}
    >
      <Text size="sm">
        This controller or minority owner has a confirmed sanctions match. Your decision is for this client
        only, and covers each of the party’s matches that awaits one.
      </Text>
      <RadioChoices label="Decision" options={outcomes} value={outcome} onChange={setOutcome} />
    </CommentDialog>
  );
}
