import { Button, Select } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { CommentDialog } from '../ui/comment-dialog.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { useDirectory } from '../ui/people.tsx';
import { isOpen, useMayAct, type Journey, type Task } from './journey.ts';
import { PauseButton } from './pause.tsx';

const TASK = '/journeycommand/api/journey-instance/{journeyId}/task/{taskId}';
const STAGE = '/journeycommand/api/journey-instance/{journeyId}/stage/{stageId}';

function ReassignDialog({
  journeyId,
  task,
  onClose,
}: {
  journeyId: string;
  task: Task;
  onClose: () => void;
}): ReactNode {
  const { teams, users } = useDirectory();
  const [teamId, setTeamId] = useState(task.teamId);
  const [ownerId, setOwnerId] = useState(task.assignedTo);
  const team = teams.find(({ id }) => id === teamId);
  return (
    <CommentDialog
      title={`Reassign ${task.name}`}
      action="Reassign"
      run={(comment) =>
        api.put(`${TASK}/reassign`, { journeyId, taskId: task.id, data: { teamId, ownerId, comment } })
      }
      onClose={onClose}
    >
      <Select
        label="Team"
        allowDeselect={false}
        data={teams.map(({ id, name }) => ({ value: id, label: name }))}
        value={teamId}
        onChange={(id) => {
          setTeamId(id);
          setOwnerId(null);
        }}
      />
      <Select
        label="Owner"
        placeholder="Nobody yet"
        searchable
        clearable
        data={users
          .filter(({ id }) => team?.users.includes(id) ?? true)
          .map(({ id, label }) => ({ value: id, label }))}
        value={ownerId}
        onChange={setOwnerId}
      />
    </CommentDialog>
  );
}

/** The buttons that manage a task, such as Claim, Reassign and Reopen. */
export function TaskActions({ journey, task }: { journey: Journey; task: Task }): ReactNode {
  const ids = { journeyId: journey.id, taskId: task.id };
  const can = useCan();
  const mayAct = useMayAct()(task);
  const claim = useCommand(() => api.put('/api/v1/journeys/{journeyId}/tasks/{taskId}/claim', ids));
  const retry = useCommand(() => api.put(`${TASK}/reset`, { ...ids, data: {} }), { done: 'Trying again.' });
  const stage = journey.stages.find(({ processes }) => processes.some(({ tasks }) => tasks.includes(task)));
  const inStage = { journeyId: journey.id, stageId: stage?.id ?? '' };
  const byPeople = task.taskType !== 'ServiceTask';
  const assignable = byPeople && (isOpen(task) || task.status === 'Not Started');
  if (!isOpen(journey)) return null;
  return (
    <>
      {mayAct && byPeople && task.status === 'In Progress' && !task.assignedTo && (
        <Button size="xs" variant="light" loading={claim.isPending} onClick={() => claim.mutate()}>
          Claim
        </Button>
      )}
      {mayAct && task.status === 'Error' && (
        <Button size="xs" loading={retry.isPending} onClick={() => retry.mutate()}>
          Retry
        </Button>
      )}
      {assignable && (mayAct || can('JourneyReassignAnyTask')) && (
        <DialogButton
          label="Reassign"
          size="xs"
          dialog={(onClose) => <ReassignDialog {...{ task, onClose }} journeyId={journey.id} />}
        />
      )}
      {mayAct && byPeople && (
        <PauseButton
          what="task"
          size="xs"
          step={task}
          pause={(data) => api.put(`${TASK}/pause`, { ...ids, data })}
          resume={() => api.put(`${TASK}/unpause`, ids)}
        />
      )}
      {stage && isOpen(task) && (stage.pause !== null || stage.inParallelWithStages.length > 0) && (
        <PauseButton
          what="stage"
          size="xs"
          step={stage}
          pause={(data) => api.put(`${STAGE}/pause`, { ...inStage, data })}
          resume={() => api.put(`${STAGE}/unpause`, inStage)}
        />
      )}
      {mayAct && task.status === 'Done' && (
        <DialogButton
          label="Reopen"
          size="xs"
          dialog={(onClose) => (
            <CommentDialog
              title={`Reopen ${task.name}`}
              action="Reopen"
              required
              run={(comment) => api.put(`${TASK}/reopen`, { ...ids, data: { comment } })}
              onClose={onClose}
            >
              The completed tasks that depended on it are reopened too.
            </CommentDialog>
          )}
        />
      )}
    </>
  );
}
