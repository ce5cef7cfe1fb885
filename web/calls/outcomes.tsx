import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { taskAddress, tasksIn, type TaskProps } from '../journeys/journey.ts';
import { Facts, Section } from '../ui/page.tsx';

/** For an approver: what other systems have said in this journey. */
export function TaskOutcomes({ journey }: Pick<TaskProps, 'journey'>): ReactNode {
  const tasks = tasksIn(journey.stages).filter(({ result }) => result?.outcome);
  if (tasks.length === 0) return null;
  const facts = tasks.map(({ id, name, result }): [string, ReactNode] => [
    name,
    <Anchor component={Link} to={taskAddress(journey.id, id)} inherit>
      {result?.outcome}
    </Anchor>,
  ]);
  return (
    <Section title="Outcomes from other systems">
      <Facts columns={4} facts={facts} />
    </Section>
  );
}
