import { Alert, Stack, Text } from '@mantine/core';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { causesIn } from '../api/problem.ts';
import { Status } from '../ui/chip.tsx';
import { isRealInstant } from '../ui/format.ts';
import { Facts, Section } from '../ui/page.tsx';
import { Person, TeamName } from '../ui/people.tsx';
import { Loading } from '../ui/states.tsx';
import { Due, When } from '../ui/time.tsx';
import { CompleteTask } from './complete.tsx';
import { isOpen, useMayAct, type Journey, type Task, type TaskProps } from './journey.ts';
import { PauseNote } from './pause.tsx';
import { TaskActions } from './task-actions.tsx';

const Resolution = lazy(() => import('../screening/resolution-task.tsx'));
const Materiality = lazy(() => import('../screening/materiality-task.tsx'));

/** A type with no panel of its own gets the button that completes the task. */
const panels: Partial<Record<Task['taskType'], ComponentType<TaskProps>>> = {
  PolicyTask: lazy(() => import('./policy-task.tsx')),
  CombinedPolicyTask: lazy(() => import('./combined-task.tsx')),
  ServiceTask: lazy(() => import('./service-task.tsx')),
  BlockingTask: lazy(() => import('../calls/result.tsx')),
  ExternalDataTask: lazy(() => import('./external-data-task.tsx')),
  DocumentTask: lazy(() => import('../documents/task.tsx')),
  RelatedPartyDataAndDocumentsTask: lazy(() => import('../ownership/task.tsx')),
  ProductTask: lazy(() => import('../products/task.tsx')),
  ManageDealsTask: lazy(() => import('../products/task.tsx')),
  ScreeningMatchResolutionTask: Resolution,
  ScreeningMatchResolutionTaskOgs: Resolution,
  ScreeningMaterialityAssessmentTask: Materiality,
  ScreeningMaterialityAssessmentTaskOgs: Materiality,
  ProposedChangesTask: lazy(() => import('../approval/changes-task.tsx')),
  ConflictResolutionTask: lazy(() => import('../approval/conflicts-task.tsx')),
  ReviewAndApprovalTask: lazy(() => import('../approval/review-task.tsx')),
  FollowUpTask: lazy(() => import('../standing/follow-up-task.tsx')),
};

function remarkOn(task: Task, mayAct: boolean): string | undefined {
  if (task.status === 'Not Started') return 'This task starts when the tasks before it have ended.';
  if (task.isSkipped) return 'This task is skipped, because its conditions are not true for this client.';
  if (task.status !== 'In Progress') return undefined;
  if (task.taskType === 'ServiceTask') return 'Anteroom is doing this task by itself.';
  if (task.taskType === 'BlockingTask') return 'This task is waiting for another system to complete it.';
  return mayAct ? undefined : 'This task belongs to another team, so you can only read it.';
}

function TaskFacts({ task }: { task: Task }): ReactNode {
  const { serviceLevelAgreement: sla, completedBy } = task;
  const byPeople = task.taskType !== 'ServiceTask';
  const done = task.status === 'Done';
  return (
    <Facts
      columns={4}
      facts={[
        byPeople && ['Team', <TeamName id={task.teamId} none="Anyone" />],
        byPeople && !done && ['Owner', <Person id={task.assignedTo} none="Nobody yet" />],
        isRealInstant(task.started) && ['Started', <When at={task.started} />],
        task.status === 'In Progress' && Boolean(sla?.dueDate) && ['Due', <Due at={sla?.dueDate} />],
        done && ['Completed', <When at={task.completed} />],
        Boolean(task.result?.outcome) && ['Outcome', task.result?.outcome],
        done && ['By', <Person id={completedBy} none="Anteroom" />],
      ]}
    />
  );
}

export function TaskPanel({ journey, task }: { journey: Journey; task: Task }): ReactNode {
  const mayAct = useMayAct()(task);
  const { [task.taskType]: Panel = CompleteTask } = panels;
  const remark = remarkOn(task, mayAct);
  const sla = task.serviceLevelAgreement?.status ?? '';
  return (
    <>
      <Section
        title={task.name}
        chips={
          <>
            <Status of={task.status} />
            {/Due|Overdue/.test(sla) && <Status of={sla} />}
          </>
        }
        actions={<TaskActions journey={journey} task={task} />}
      >
        <Stack gap="sm">
          {task.description && <Text size="sm">{task.description}</Text>}
          <TaskFacts task={task} />
          {remark && (
            <Text size="sm" c="dimmed">
              {remark}
            </Text>
          )}
          <PauseNote what="task" pause={task.status === 'Paused' ? task.pause : null} />
          {task.status === 'Error' && (
            <Alert color="red" title="This task failed" p="sm">
              {causesIn(task.errorMessage ?? '')}
            </Alert>
          )}
          {isOpen(task) && task.reopenComment && (
            <Alert color="yellow" title="Reopened" p="sm">
              {task.reopenComment}
            </Alert>
          )}
          {isOpen(task) && task.reassignComment && (
            <Alert color="gray" title="Reassigned" p="sm">
              {task.reassignComment}
            </Alert>
          )}
        </Stack>
      </Section>
      {task.status !== 'Not Started' && !task.isSkipped && (
        <Suspense fallback={<Loading />}>
          <Panel journey={journey} task={task} editable={mayAct && task.status === 'In Progress'} />
        </Suspense>
      )}
    </>
  );
}
