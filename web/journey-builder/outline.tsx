import { UnstyledButton } from '@mantine/core';
import { Clock, Cog, Plus, Split } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton, AddButton } from '../configuration/item-list.tsx';
import type { Editor } from '../configuration/version-page.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { Sortable } from './sortable.tsx';
import {
  blankStep,
  branchesOf,
  childrenOf,
  levelBelow,
  withChildren,
  type Level,
  type Schema,
  type Step,
} from './steps.ts';

interface Props {
  editor: Editor<Schema>;
  selected: string | undefined;
  select: (id: string) => void;
}

export const outcomeLabels = { Approve: 'If approved', Reject: 'If rejected' };

function add({ editor, select }: Props, level: Level, parent?: Step): void {
  const step = blankStep(level);
  editor.change(withChildren(editor.value, parent, [...childrenOf(editor.value, parent), step]));
  select(step.id);
}

function Row(props: Props & { step: Step; level: Level; handle?: ReactNode; prefix?: string }): ReactNode {
  const { editor, selected, select, step, level, handle, prefix } = props;
  const below = levelBelow[level];
  return (
    <div className="builder-row" data-level={level} data-selected={step.id === selected || undefined}>
      {handle}
      <UnstyledButton
        className="builder-name"
        aria-current={step.id === selected}
        onClick={() => select(step.id)}
      >
        {prefix && `${prefix}: `}
        {step.name || 'Unnamed'}
      </UnstyledButton>
      {step.taskType === 'ServiceTask' && (
        <Cog size={13} role="img" aria-label="Automatic">
          <title>Automatic</title>
        </Cog>
      )}
      {Boolean(step.conditions?.length) && (
        <Split size={13} role="img" aria-label="Has conditions">
          <title>Has conditions</title>
        </Split>
      )}
      {Boolean(step.serviceLevelAgreement?.committedHours) && (
        <Clock size={13} role="img" aria-label="Has a deadline">
          <title>Has a deadline</title>
        </Clock>
      )}
      {editor.editable && level !== 'task' && (
        <IconButton
          label={`Add a ${below} to ${step.name}`}
          icon={Plus}
          onClick={() => add(props, below, step)}
        />
      )}
    </div>
  );
}

function Steps({ level, parent, ...props }: Props & { level: Level; parent?: Step }): ReactNode {
  const { value, change } = props.editor;
  return (
    <Sortable
      steps={childrenOf(value, parent)}
      onChange={(steps) => change(withChildren(value, parent, steps))}
    >
      {(step, handle) => (
        <>
          <Row {...props} {...{ step, level, handle }} />
          <div className="builder-children">
            {level !== 'task' && <Steps {...props} level={levelBelow[level]} parent={step} />}
            {branchesOf(step).map(([outcome, branch]) => (
              <Row key={outcome} {...props} step={branch} level="task" prefix={outcomeLabels[outcome]} />
            ))}
          </div>
        </>
      )}
    </Sortable>
  );
}

export function Outline(props: Props): ReactNode {
  return (
    <Section
      title="Outline"
      actions={<AddButton label="Add a stage" onClick={() => add(props, 'stage')} />}
      flush
    >
      {props.editor.value.stages?.length ? (
        <div className="builder-outline">
          <Steps {...props} level="stage" />
        </div>
      ) : (
        <Empty title="No stages yet">
          A stage holds processes, and a process holds the tasks that people do.
        </Empty>
      )}
    </Section>
  );
}
