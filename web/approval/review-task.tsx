import { Alert } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { JourneyDocuments } from '../documents/journey-documents.tsx';
import { useDictionary } from '../forms/dictionary.ts';
import { RecordData } from '../forms/value.tsx';
import { useCompletion } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { DraftRisk } from '../risk/draft-risk.tsx';
import { JourneyScreening } from '../screening/journey-screening.tsx';
import { useCan } from '../session/session.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ProposedChanges } from './proposed-changes.tsx';

const outcomes = {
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
    effect: 'Your approval covers the draft as it is now.',
  },
} as const;

type Outcome = keyof typeof outcomes;

function Decision({ outcome, ...props }: TaskProps & { outcome: Outcome }): ReactNode {
  const { label, past, effect } = outcomes[outcome];
  const complete = useCompletion(props);
  const { formatFault } = useDictionary();
  const decide = async (message: string): Promise<void> => {
    await api.put('/journeycommand/api/journey-instance/{journeyId}/task/{taskId}/reviewOutcome', {
      journeyId: props.journey.id,
      taskId: props.task.id,
      data: { outcome, message },
    });
    await complete();
  };
  return (
    <DialogButton
      label={label}
      variant={outcome === 'Approve' ? 'filled' : 'default'}
      dialog={(onClose) => (
        <CommentDialog
          {...{ onClose, formatFault }}
          title={`${label}: ${props.task.name}`}
          action={label}
          done={`${past}.`}
          danger={outcome === 'Reject'}
          required={outcome !== 'Approve'}
          run={decide}
        >
          {effect}
        </CommentDialog>
      )}
    />
  );
}

/** Data entered with the new request is not listed as a change, but the approval covers it too. */
function WholeDraft({ journey: { entityId, entityDraftId: draftId } }: TaskProps): ReactNode {
  const read = useGet('/entitydataquery/api/entity/{entityId}/draft/{draftId}', { entityId, draftId });
  return (
    <Section title="All of the client’s data">
      <Loaded read={read}>{({ properties }) => <RecordData properties={properties} />}</Loaded>
    </Section>
  );
}

/** The whole case on one page, and the decision on it. */
export default function ReviewTask(props: TaskProps): ReactNode {
  const { journey, task, editable } = props;
  const can = useCan();
  const decided = task.status === 'Done' && task.outcome && outcomes[task.outcome];
  return (
    <>
      {decided && (
        <Alert color={decided.colour} title={decided.past} p="sm">
          {task.message}
        </Alert>
      )}
      <ProposedChanges journey={journey} />
      {can('EntityDataAccessAndSearch') && <WholeDraft {...props} />}
      {can('ScreeningAccess') && <JourneyScreening journey={journey} />}
      {can('DocumentAccess') && <JourneyDocuments journey={journey} />}
      <DraftRisk journey={journey} />
      {editable && (
        <ActionBar>
          {(Object.keys(outcomes) as Outcome[]).map((outcome) => (
            <Decision key={outcome} {...props} outcome={outcome} />
          ))}
        </ActionBar>
      )}
    </>
  );
}
