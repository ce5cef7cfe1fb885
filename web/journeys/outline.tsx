import { Box, Group, Progress, Stack, Text, Title } from '@mantine/core';
import {
  Circle,
  CircleAlert,
  CircleCheck,
  CircleDot,
  CirclePause,
  CircleSlash,
  CircleX,
  Flag,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Person, TeamName } from '../ui/people.tsx';
import { Due } from '../ui/time.tsx';
import { isOpen, taskAddress, type Journey, type Stage, type Task } from './journey.ts';

const marks: Record<Task['status'], [LucideIcon, string]> = {
  'Not Started': [Circle, 'quiet'],
  'In Progress': [CircleDot, 'busy'],
  Paused: [CirclePause, 'warn'],
  Done: [CircleCheck, 'good'],
  Skipped: [CircleSlash, 'quiet'],
  Descoped: [CircleSlash, 'quiet'],
  Cancelled: [CircleX, 'quiet'],
  Error: [CircleAlert, 'bad'],
};

export function StageBar({ journey: { stages, milestones } }: { journey: Journey }): ReactNode {
  const milestoneAt = ({ schemaStageId }: Stage): Journey['milestones'][number] | undefined =>
    milestones.find((milestone) => milestone.stages.at(-1) === schemaStageId);
  return (
    <Box component="section" className="section" aria-label="Stages" px="md" py="sm">
      <ol className="stages">
        {stages.map((stage) => {
          const milestone = milestoneAt(stage);
          const share = isOpen(stage) ? Math.max(stage.stats.progress, 6) : stage.stats.progress;
          return (
            <li key={stage.id}>
              <Progress
                value={share}
                size={6}
                color={`var(--${marks[stage.status][1]})`}
                aria-label={stage.name}
              />
              <Text
                size="xs"
                mt={5}
                fw={isOpen(stage) ? 600 : 400}
                c={isOpen(stage) ? undefined : 'dimmed'}
                truncate
              >
                {stage.name}
              </Text>
              {milestone && (
                <Text size="xs" c={milestone.status === 'Done' ? 'green' : 'dimmed'} truncate>
                  <Flag size={10} role="img" aria-label={`Milestone, ${milestone.status}`} /> {milestone.name}
                </Text>
              )}
            </li>
          );
        })}
      </ol>
    </Box>
  );
}

function TaskLine({
  journeyId,
  task,
  current,
}: {
  journeyId: string;
  task: Task;
  current: boolean;
}): ReactNode {
  const [Icon, tone] = marks[task.status];
  const due = task.serviceLevelAgreement?.dueDate;
  return (
    <Link
      className="outline-task"
      to={taskAddress(journeyId, task.id)}
      aria-current={current ? 'page' : undefined}
    >
      <Icon size={15} color={`var(--${tone})`} role="img" aria-label={task.status} />
      <div>
        <Text inherit c={tone === 'quiet' ? 'dimmed' : undefined} fw={isOpen(task) ? 600 : 400}>
          {task.name}
        </Text>
        {isOpen(task) && task.taskType !== 'ServiceTask' && (
          <Text size="xs" c="dimmed">
            {task.assignedTo ? <Person id={task.assignedTo} /> : <TeamName id={task.teamId} none="Anyone" />}
            {due && task.status !== 'Paused' && (
              <>
                {' · due '}
                <Due at={due} />
              </>
            )}
          </Text>
        )}
      </div>
    </Link>
  );
}

export function Outline({ journey, current }: { journey: Journey; current?: string }): ReactNode {
  return (
    <Stack component="nav" className="section" aria-label="Tasks" gap="sm" p="xs" py="sm">
      {journey.stages.map(({ id, name, stats, processes, status, serviceLevelAgreement: sla }) => (
        <div key={id}>
          <Group justify="space-between" px={8} mb={2} wrap="nowrap" gap="xs">
            <Title order={2} fz="xs" tt="uppercase" lts="0.04em" c="dimmed">
              {name}
            </Title>
            <Text size="xs" c="dimmed">
              {status === 'In Progress' && sla?.dueDate ? (
                <Due at={sla.dueDate} />
              ) : (
                `${stats.completed}/${stats.total}`
              )}
            </Text>
          </Group>
          {processes.map((process) => (
            <div key={process.id}>
              {processes.length > 1 && (
                <Text size="xs" c="dimmed" px={8} mt={4}>
                  {process.name}
                </Text>
              )}
              {process.tasks.map((task) => (
                <TaskLine key={task.id} journeyId={journey.id} task={task} current={task.id === current} />
              ))}
            </div>
          ))}
        </div>
      ))}
    </Stack>
  );
}
