import { Alert, Button, TextInput, type ButtonProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useCommand } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Person } from '../ui/people.tsx';
import { When } from '../ui/time.tsx';

interface Props extends ButtonProps {
  what: string;
  step: { status: string; pause: ResponseSchema<'Pause'> | null };
  pause: (data: { reason: string; comment: string }) => Promise<unknown>;
  resume: () => Promise<unknown>;
}

/**
 * A step that is paused only through its stage or journey has no button. The user resumes the parent
 * instead.
 */
export function PauseButton({ what, step, pause, resume, ...button }: Props): ReactNode {
  const [reason, setReason] = useState('');
  const resuming = useCommand(resume, { done: `The ${what} is running again.` });
  if (!useCan()('JourneyPause')) return null;
  if (step.status === 'Paused' && step.pause) {
    return (
      <Button variant="default" {...button} loading={resuming.isPending} onClick={() => resuming.mutate()}>
        Resume {what}
      </Button>
    );
  }
  if (step.status !== 'In Progress') return null;
  const label = `Pause ${what}`;
  const dialog = (onClose: () => void): ReactNode => (
    <CommentDialog
      title={`Pause the ${what}`}
      action={label}
      run={(comment) => pause({ reason, comment })}
      onClose={onClose}
    >
      Time does not count towards the {what}’s deadlines while it is paused.
      <TextInput
        label="Reason"
        required
        data-autofocus
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </CommentDialog>
  );
  return <DialogButton label={label} {...button} dialog={dialog} />;
}

export function PauseNote({
  what,
  pause,
}: {
  what: string;
  pause: ResponseSchema<'Pause'> | null;
}): ReactNode {
  if (!pause) return null;
  return (
    <Alert color="yellow" title={`This ${what} is paused: ${pause.reason}`} p="sm">
      <Person id={pause.pausedBy} none="The system" />, <When at={pause.paused} />
      {pause.comment && `: ${pause.comment}`}
    </Alert>
  );
}
