import { Alert, Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Outcome } from '../../domain/journeys/journey.ts';
import { useGet } from '../api/hooks.ts';
import { TaskOutcomes } from '../calls/outcomes.tsx';
import { JourneyDocuments } from '../documents/journey-documents.tsx';
import { RecordData } from '../forms/value.tsx';
import { isOpen, type TaskProps } from '../journeys/journey.ts';
import { DraftRisk } from '../risk/draft-risk.tsx';
import { JourneyScreening } from '../screening/journey-screening.tsx';
import { useCan } from '../session/session.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { CaseSummary } from './case-summary.tsx';
import { DecisionDialog, outcomes } from './decision.tsx';
import { Obstacles } from './obstacles.tsx';
import { ProposedChanges } from './proposed-changes.tsx';
import { choiceInWords } from './rejection-choices.tsx';
import { useApproval, type ShownApproval } from './use-approval.ts';

type Props = TaskProps & { shown: ShownApproval };

/** Data entered with the new request is not listed as a change, but the approval covers it too. */
function WholeDraft({ journey: { entityId, entityDraftId: draftId } }: TaskProps): ReactNode {
  const read = useGet('/entitydataquery/api/entity/{entityId}/draft/{draftId}', { entityId, draftId });
  return (
    <Section title="All of the client’s data">
      <Loaded read={read}>{({ properties }) => <RecordData properties={properties} />}</Loaded>
    </Section>
  );
}

function BeforeDeciding({ shown: { read, state, hasChanged }, ...props }: Props): ReactNode {
  return (
    <>
      <Section title="Before you decide">
        <Loaded read={read} lines={4}>
          {(approval) => <CaseSummary approval={approval} />}
        </Loaded>
      </Section>
      <Obstacles
        obstacles={read.data?.obstacles ?? []}
        wayOut={(to) =>
          props.editable && (
            <DialogButton
              label={`Send back to ${to.name}`}
              size="xs"
              flex="none"
              disabled={hasChanged}
              dialog={(onClose) => (
                <DecisionDialog {...props} {...{ state, to, onClose }} outcome="SendBack" />
              )}
            />
          )
        }
      />
    </>
  );
}

function Decisions({ shown: { read, state, hasChanged, acceptChange }, ...props }: Props): ReactNode {
  const isBlocked = Boolean(read.data?.obstacles.length);
  // If the case cannot be read, it can still be rejected or sent back.
  const isDisabled = (outcome: Outcome): boolean =>
    hasChanged || (outcome === 'Approve' ? !state || isBlocked : !state && !read.isError);
  const notice = hasChanged && (
    <Alert color="yellow" p="xs">
      <Group justify="space-between" wrap="nowrap">
        The case changed while this page was open. The page now shows the change.
        <Button size="xs" variant="default" flex="none" onClick={acceptChange}>
          I have seen the change
        </Button>
      </Group>
    </Alert>
  );
  return (
    <ActionBar above={notice}>
      <Text size="sm" c="dimmed" mr="auto">
        {isBlocked && 'This case cannot be approved yet.'}
      </Text>
      {(Object.keys(outcomes) as Outcome[]).map((outcome) => (
        <DialogButton
          key={outcome}
          label={outcomes[outcome].label}
          variant={outcome === 'Approve' ? 'filled' : 'default'}
          disabled={isDisabled(outcome)}
          dialog={(onClose) => <DecisionDialog {...props} {...{ outcome, state, onClose }} />}
        />
      ))}
    </ActionBar>
  );
}

/** The whole case on one page, and the decision on it. */
export default function ReviewTask(props: TaskProps): ReactNode {
  const { journey, task, editable } = props;
  const can = useCan();
  const shown = useApproval(props);
  const decided = task.status === 'Done' && task.outcome && outcomes[task.outcome];
  return (
    <>
      {decided && (
        <Alert color={decided.colour} title={decided.past} p="sm">
          <div>{task.message}</div>
          {choiceInWords(task)}
        </Alert>
      )}
      {isOpen(task) && <BeforeDeciding {...props} shown={shown} />}
      <TaskOutcomes journey={journey} />
      <ProposedChanges journey={journey} />
      {can('EntityDataAccessAndSearch') && <WholeDraft {...props} />}
      {can('ScreeningAccess') && <JourneyScreening journey={journey} />}
      {can('DocumentAccess') && <JourneyDocuments journey={journey} />}
      <DraftRisk journey={journey} />
      {editable && <Decisions {...props} shown={shown} />}
    </>
  );
}
