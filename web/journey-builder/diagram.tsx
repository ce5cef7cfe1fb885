import { UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowRight, Flag } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import { groupBy } from '../../domain/collections.ts';
import { ConditionsText } from '../conditions/builder.tsx';
import type { Editor } from '../configuration/version-page.tsx';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { TeamName } from '../ui/people.tsx';
import { Empty } from '../ui/states.tsx';
import { outcomeLabels } from './outline.tsx';
import { branchesOf, childrenOf, parallelTo, stepPositions, type Schema, type Step } from './steps.ts';
import { useTaskLabel } from './task-types.ts';

interface Context {
  address: string;
  namesOf: (ids: string[]) => string;
}

/** A stage stands one row below the lowest of those that it waits for. */
function rowsOf(schema: Schema): Step[][] {
  const depths = new Map<Step, number>();
  for (const stage of childrenOf(schema)) {
    const beside = parallelTo(schema, stage);
    const awaited = [...depths].filter(([earlier]) => !beside.includes(earlier));
    depths.set(stage, Math.max(0, ...awaited.map(([, depth]) => depth + 1)));
  }
  return [...groupBy(depths.keys(), (stage) => depths.get(stage)).values()];
}

function Notes({ step, namesOf }: Context & { step: Step }): ReactNode {
  const { conditions = [], completeAfter = [], checkerTaskList = [], serviceLevelAgreement: sla } = step;
  return (
    <>
      {conditions.length > 0 && (
        <small>
          Only if <ConditionsText of={conditions} />
        </small>
      )}
      {completeAfter.length > 0 && <small>After {namesOf(completeAfter)}</small>}
      {checkerTaskList.length > 0 && <small>Checks {namesOf(checkerTaskList)}</small>}
      {sla?.committedHours ? <small>Due in {counted(sla.committedHours, 'hour')}</small> : null}
    </>
  );
}

function Task({ step, when, ...context }: Context & { step: Step; when?: string }): ReactNode {
  const label = useTaskLabel(step);
  const automatic = step.taskType === 'ServiceTask';
  return (
    <UnstyledButton
      component={Link}
      to={`${context.address}?step=${encodeURIComponent(step.id)}`}
      className="diagram-task"
      mod={{ automatic, conditional: Boolean(when ?? step.conditions?.length) }}
    >
      {when && <small>{when}</small>}
      <b>{step.name}</b>
      <small>
        {label}
        {!automatic && (
          <>
            {' · '}
            <TeamName id={step.teamId} none="Anyone" />
            {Boolean(step.teamAssignmentConditionsV2?.length) && ', or by rule'}
          </>
        )}
      </small>
      <Notes {...context} step={step} />
    </UnstyledButton>
  );
}

function Process({ step, ...context }: Context & { step: Step }): ReactNode {
  const anyOrder = step.tasksCompletionOrder === 'AnyOrder';
  return (
    <div className="diagram-process">
      <div className="diagram-heading">
        {step.name}
        {anyOrder && <Chip>Tasks in any order</Chip>}
        <Notes {...context} step={step} />
      </div>
      <div className="diagram-tasks">
        {childrenOf({}, step).map((task, index) => (
          <div key={task.id}>
            {index > 0 && !anyOrder && <ArrowRight size={16} aria-hidden />}
            <Task {...context} step={task} />
            {branchesOf(task).length > 0 && (
              <div className="diagram-outcomes">
                <ArrowRight size={16} aria-hidden />
                <div className="diagram-branches">
                  {branchesOf(task).map(([outcome, branch]) => (
                    <Task key={outcome} {...context} step={branch} when={outcomeLabels[outcome]} />
                  ))}
                </div>
              </div>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}

function Stage({ step, schema, ...context }: Context & { step: Step; schema: Schema }): ReactNode {
  const anyOrder = step.processesCompletionOrder === 'AnyOrder';
  const beside = parallelTo(schema, step).map(({ id }) => id);
  return (
    <div className="diagram-stage" role="group" aria-label={step.name}>
      <div className="diagram-heading">
        <b>{step.name}</b>
        {anyOrder && <Chip>Processes in any order</Chip>}
        {beside.length > 0 && <small>Alongside {context.namesOf(beside)}</small>}
        <Notes {...context} step={step} />
      </div>
      {childrenOf({}, step).map((process, index) => (
        <Fragment key={process.id}>
          {index > 0 && !anyOrder && <ArrowDown size={16} aria-hidden />}
          <Process {...context} step={process} />
        </Fragment>
      ))}
    </div>
  );
}

/** The journey as it stands in the editor, from top to bottom. */
export function Diagram({ editor: { value: schema, address } }: { editor: Editor<Schema> }): ReactNode {
  const names = new Map(stepPositions(schema).map(({ step }) => [step.id, step.name]));
  const namesOf = (ids: string[]): string => ids.map((id) => names.get(id) ?? id).join(', ');
  const rows = rowsOf(schema);
  const reachedAt = (index: number): string[] =>
    (schema.milestones ?? [])
      .filter(
        ({ stages }) => rows.findLastIndex((row) => row.some(({ id }) => stages?.includes(id))) === index,
      )
      .map(({ name }) => name);
  return (
    <Section title="Diagram">
      {rows.length === 0 && <Empty title="No stages yet" />}
      <div className="diagram">
        {rows.map((row, index) => (
          <Fragment key={index}>
            {index > 0 && <ArrowDown size={18} aria-hidden />}
            <div className="diagram-row">
              {row.map((step) => (
                <Stage key={step.id} {...{ step, schema, address, namesOf }} />
              ))}
            </div>
            {reachedAt(index).map((name, at) => (
              <Chip key={at} tone="good">
                <Flag size={11} aria-hidden /> Milestone: {name}
              </Chip>
            ))}
          </Fragment>
        ))}
      </div>
    </Section>
  );
}
