import { useState, type ReactNode } from 'react';
import type { Outcome } from '../../domain/journeys/journey.ts';
import { api } from '../api/client.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { useMovingOn } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { defaultChoice, isChosen, RejectionChoices } from './rejection-choices.tsx';

export const outcomes = {
  Reject: {
    label: 'Reject',
    past: 'Rejected',
    colour: 'red',
    effect: 'The journey is cancelled, and its draft is rejected.',
  },
  SendBack: {
    label: 'Send back',
    past: 'Sent back',
    colour: 'yellow',
    effect: 'The work before this review is reopened, with your comment.',
  },
  Approve: {
    label: 'Approve',
    past: 'Approved',
    colour: 'green',
    effect:
      'Your approval covers the case as this page shows it. If that changes, the approval is withdrawn.',
  },
} as const;

interface Props extends TaskProps {
  outcome: Outcome;
  /** Of the case that the person has seen. */
  state?: string;
  /** With SendBack, the task to reopen. */
  to?: { id: string; name: string };
  onClose: () => void;
}

/** Gives the outcome and completes the review, in one command. */
export function DecisionDialog({ outcome, state, to, onClose, journey, task }: Props): ReactNode {
  const { label, past, effect } = outcomes[outcome];
  const thenMoveOn = useMovingOn(journey.id);
  const { formatFault } = useDictionary();
  const [choice, setChoice] = useState(defaultChoice(journey.type));
  const rejects = outcome === 'Reject';
  const decide = (message: string): Promise<void> =>
    thenMoveOn(
      api.put('/api/v1/journeys/{journeyId}/tasks/{taskId}/decide', {
        journeyId: journey.id,
        taskId: task.id,
        data: { outcome, message, state, sendBackTo: to?.id, ...(rejects && choice) },
      }),
    );
  return (
    <CommentDialog
      {...{ onClose, formatFault }}
      title={`${label}: ${task.name}`}
      action={label}
      done={`${past}.`}
      danger={rejects}
      required={outcome !== 'Approve'}
      disabled={rejects && !isChosen(journey.type, choice)}
      run={decide}
    >
      {to ? `${to.name} is reopened, with your comment.` : effect}
      {rejects && <RejectionChoices journeyType={journey.type} value={choice} onChange={setChoice} />}
    </CommentDialog>
  );
}
