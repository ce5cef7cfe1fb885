import './journeys.css';
import { Alert, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate, useParams } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { ApplicationNote } from '../applications/note.tsx';
import { nameIn } from '../forms/values.ts';
import { useCan } from '../session/session.ts';
import { RestrictedFlag } from '../standing/badges.tsx';
import { Status } from '../ui/chip.tsx';
import { Page } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { Due, When } from '../ui/time.tsx';
import { JourneyActions } from './journey-actions.tsx';
import { isOpen, taskAddress, tasksIn, useMayAct, type Journey } from './journey.ts';
import { Outline, StageBar } from './outline.tsx';
import { PauseNote } from './pause.tsx';
import { JourneySummary } from './summary.tsx';
import { TaskPanel } from './task-panel.tsx';
import { useNewerVersion, Version } from './version.tsx';

function pollIntervalOf(journey: Journey | undefined): number | false {
  if (!journey || !isOpen(journey)) return false;
  const running = tasksIn(journey.stages).filter(({ status }) => status === 'In Progress');
  return running.some(({ taskType }) => /^(Service|Screening)/.test(taskType)) ? 1_000 : 4_000;
}

function Subtitle({ journey }: { journey: Journey }): ReactNode {
  const { name, started, completed, stats, serviceLevelAgreement: sla } = journey;
  const newer = useNewerVersion(journey);
  return (
    <Group gap="2px 16px">
      <b style={{ fontWeight: 500 }}>{name}</b>
      <Version newer={newer}>Version {journey.journeySchemaVersionNumber}</Version>
      <span>
        Started <When at={started} as="date" />
      </span>
      {completed && (
        <span>
          Completed <When at={completed} as="date" />
        </span>
      )}
      {journey.status === 'In Progress' && sla?.dueDate && (
        <span>
          Due <Due at={sla.dueDate} />
        </span>
      )}
      <span>
        {stats.completed} of {stats.total} tasks done
      </span>
    </Group>
  );
}

function JourneyView({ journey, taskId }: { journey: Journey; taskId?: string }): ReactNode {
  const { entityId, entityDraftId: draftId } = journey;
  const can = useCan();
  const mayAct = useMayAct();
  const draft = useGet(
    '/entitydataquery/api/entity/{entityId}/draft/{draftId}',
    can('EntityDataAccessAndSearch') ? { entityId, draftId } : null,
  ).data;
  const tasks = tasksIn(journey.stages);
  const task = tasks.find(({ id }) => id === taskId);
  const next = tasks.find(
    (each) => each.status === 'In Progress' && each.taskType !== 'ServiceTask' && mayAct(each),
  );
  const name = draft ? nameIn(draft.properties) : journey.name;
  return (
    <Page
      title={name}
      crumbs={[
        { label: 'Journeys', to: '/journeys' },
        ...(draft ? [{ label: 'Client profile', to: `/clients/${entityId}` }] : []),
      ]}
      chips={
        <>
          <RestrictedFlag entityId={entityId} />
          <Status of={journey.status} />
        </>
      }
      subtitle={<Subtitle journey={journey} />}
      actions={<JourneyActions journey={journey} />}
    >
      {!task && next && <Navigate to={taskAddress(journey.id, next.id)} replace />}
      <PauseNote what="journey" pause={journey.status === 'Paused' ? journey.pause : null} />
      {journey.status === 'Cancelled' && (
        <Alert color="gray" title="This journey was cancelled" p="sm">
          <Person id={journey.cancelledBy} none="The system" />, <When at={journey.cancelled} />
          {[journey.cancellationReason, journey.cancelationComment].map((text) => text && `: ${text}`)}
        </Alert>
      )}
      <ApplicationNote journey={journey} />
      <StageBar journey={journey} />
      <div className="journey">
        <Outline journey={journey} current={taskId} />
        <Stack gap="md" miw={0}>
          {task ? (
            <TaskPanel key={task.id} journey={journey} task={task} />
          ) : (
            <JourneySummary journey={journey} />
          )}
        </Stack>
      </div>
    </Page>
  );
}

export default function JourneyPage(): ReactNode {
  const { journeyId = '', taskId } = useParams();
  const read = useGet(
    '/journeyquery/api/journey-instance/{journeyId}',
    { journeyId },
    { every: pollIntervalOf },
  );
  return <Loaded read={read}>{(journey) => <JourneyView journey={journey} taskId={taskId} />}</Loaded>;
}
